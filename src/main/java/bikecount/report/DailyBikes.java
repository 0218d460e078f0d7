package bikecount.report;

import bikecount.analysis.City;
import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.estimates.MendedLoop.Entry;
import bikecount.analysis.faults.OddDays;
import bikecount.analysis.grid.Loop;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The mended days of a street or a loop, from a first date on. A street has only the dates that all
 * of its directions have.
 *
 * @param bikes null on a date without a row
 * @param estimated how many of each date's bikes are estimated
 * @param replaced for a loop, the counts that estimates replace: by why they are not believed, and
 *     by their dates' distance from the first
 */
public record DailyBikes(
    LocalDate first,
    List<@Nullable Long> bikes,
    List<Long> estimated,
    Map<String, Map<Integer, Integer>> replaced)
    implements Serializable {

  static DailyBikes of(City city, List<Loop> loops, LocalDate since) {
    NavigableMap<LocalDate, List<Entry>> byDate = new TreeMap<>();
    for (Loop loop : loops) {
      for (Entry entry : city.mended(loop).mended()) {
        byDate.computeIfAbsent(entry.date(), date -> new ArrayList<>()).add(entry);
      }
    }
    byDate.headMap(since).clear();
    byDate.values().removeIf(entries -> entries.size() < loops.size());

    DailyBikes days =
        new DailyBikes(
            byDate.isEmpty() ? since : byDate.firstKey(),
            new ArrayList<>(),
            new ArrayList<>(),
            new TreeMap<>());
    for (List<Entry> entries : byDate.values()) {
      days.add(entries);
      if (loops.size() == 1) {
        days.addIfReplaced(city.mended(loops.get(0)), entries.get(0));
      }
    }
    return days;
  }

  /** Takes each direction's entry of a date after the last. */
  private void add(List<Entry> entries) {
    while (bikes.size() < distanceTo(entries.get(0))) {
      bikes.add(null);
      estimated.add(0L);
    }
    bikes.add(entries.stream().mapToLong(Entry::total).sum());
    estimated.add(entries.stream().mapToLong(Entry::estimatedBikes).sum());
  }

  private void addIfReplaced(MendedLoop loop, Entry entry) {
    if (entry.isEstimated() && loop.state(entry.day()).isLive()) {
      OddDays.Rule rule = loop.oddBy(entry.day());
      String why = rule == null ? "partial" : rule.name().toLowerCase(Locale.ROOT);
      replaced
          .computeIfAbsent(why, none -> new TreeMap<>())
          .put(distanceTo(entry), loop.loop().total(entry.day()));
    }
  }

  private int distanceTo(Entry entry) {
    return (int) ChronoUnit.DAYS.between(first, entry.date());
  }
}
