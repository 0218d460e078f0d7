package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which days are estimated. A gap is the run of days between two live days of one loop. */
final class Gaps {

  /** A longer run of dates on which no loop is live was never loaded. */
  private static final int MAX_SILENT_DATES = 7;

  private Gaps() {}

  /** A loop's live days, with a day to estimate for each date in a gap that is short enough. */
  static List<FillDay> opened(List<FillDay> live, int maxGap) {
    if (live.size() < Filling.MIN_LIVE_DAYS) {
      return live;
    }
    List<FillDay> days = new ArrayList<>(live.subList(0, 1));
    for (int i = 1; i < live.size(); i++) {
      FillDay before = live.get(i - 1);
      FillDay after = live.get(i);
      if (after.day - before.day - 1 <= maxGap) {
        IntStream.range(before.day + 1, after.day)
            .forEach(day -> days.add(new FillDay(before, day)));
      }
      days.add(after);
    }
    return days;
  }

  /** Gives a date's estimated days the commonest holiday of its live ones. */
  static List<FillDay> withHoliday(List<FillDay> date) {
    Map<String, Long> names =
        FillDay.live(date).stream()
            .map(day -> day.holiday)
            .filter(Objects::nonNull)
            .collect(groupingBy(name -> name, TreeMap::new, Collectors.counting()));
    // Of equals, max gives the first.
    String commonest =
        names.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(null);
    date.stream().filter(day -> day.estimated).forEach(day -> day.holiday = commonest);
    return date;
  }

  /** A run of dates without an index lies within one gap, so each loop sees all of it. */
  static List<FillDay> withoutUnloadedDates(List<FillDay> loop) {
    List<FillDay> kept = new ArrayList<>();
    List<FillDay> silent = new ArrayList<>();
    for (FillDay day : loop) {
      if (day.index == 0) {
        silent.add(day);
      } else {
        kept.addAll(silent.size() <= MAX_SILENT_DATES ? silent : List.of());
        kept.add(day);
        silent.clear();
      }
    }
    return kept;
  }
}
