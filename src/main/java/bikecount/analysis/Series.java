package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The mended days of a street or a loop, from a first date on. A street has only the dates that all
 * of its directions have.
 *
 * @param bikes null on a date without a row
 * @param estimated how many of each date's bikes are estimated
 * @param replaced for a loop, the counts that estimates replace: by why they are not believed, and
 *     by their places
 */
public record Series(
    LocalDate first,
    List<@Nullable Long> bikes,
    List<Long> estimated,
    Map<String, Map<Integer, Integer>> replaced)
    implements Serializable {
  /** A street's day on which nothing is estimated, and no count is odd. */
  public record Peak(String streetId, LocalDate date, long bikes) implements Serializable {}

  public static Series of(City city, List<Loop> loops, LocalDate since) {
    Timeline dates = city.grid().dates();
    List<List<MendedLoop.Entry>> days =
        loops.stream()
            .flatMap(loop -> city.mended(loop).mended(LiveDays.USUAL_MAX_GAP).stream())
            .filter(entry -> dates.number(entry.day()) >= since.toEpochDay())
            .collect(groupingBy(MendedLoop.Entry::day, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(day -> day.size() == loops.size())
            .toList();
    LocalDate first = days.isEmpty() ? since : dates.date(days.get(0).get(0).day());
    Series series = new Series(first, new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
    for (List<MendedLoop.Entry> entries : days) {
      int day = entries.get(0).day();
      while (series.bikes.size() < dates.number(day) - first.toEpochDay()) {
        series.bikes.add(null);
        series.estimated.add(0L);
      }
      if (loops.size() == 1
          && entries.get(0).reason() != null
          && city.live().isLive(loops.get(0), day)) {
        OddDays.Evidence odd = city.mended(loops.get(0)).evidence().get(day);
        String why = odd == null ? "partial" : odd.rule().name().toLowerCase(Locale.ROOT);
        series
            .replaced
            .computeIfAbsent(why, none -> new TreeMap<>())
            .put(series.bikes.size(), loops.get(0).total(day));
      }
      series.bikes.add(entries.stream().mapToLong(MendedLoop.Entry::total).sum());
      series.estimated.add(entries.stream().mapToLong(MendedLoop.Entry::estimated).sum());
    }
    return series;
  }

  /** The busiest such day of any street. */
  public static Optional<Peak> recordDay(City city) {
    Timeline dates = city.grid().dates();
    return city.grid().streets().stream()
        .flatMap(
            street -> {
              String id = street.id();
              return dates
                  .days()
                  .filter(
                      day ->
                          street.loops().stream()
                              .allMatch(loop -> city.mended(loop).states()[day] == State.SOUND))
                  .mapToObj(
                      day ->
                          new Peak(
                              id,
                              dates.date(day),
                              street.loops().stream().mapToLong(loop -> loop.total(day)).sum()));
            })
        .max(Comparator.comparingLong(Peak::bikes));
  }
}
