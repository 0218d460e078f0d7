package bikecount.analysis.growth;

import static java.util.stream.Collectors.groupingBy;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.estimates.MendedLoop.Entry;
import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Timeline;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One loop's month in the mended table. Its two means are of the seven weekdays' means, and are NaN
 * if it has too few days.
 *
 * @param days those that it has, as days of the year
 * @param own its bikes a day, with an estimate for any odd day
 * @param usual the same with estimates for the days of notes too, which are not to move the city.
 *     It is also NaN if most days are estimates.
 * @param mostlyKnown whether at least half of its days are believed
 */
public record LoopMonth(
    YearMonth month,
    BitSet days,
    int estimatedDays,
    long bikes,
    long estimatedBikes,
    double own,
    double usual,
    boolean mostlyKnown) {
  /** A month that lacks its last week may lack its holidays too. */
  private static final double MIN_COVERED = 0.8;

  static NavigableMap<YearMonth, LoopMonth> of(MendedLoop loop) {
    NavigableMap<YearMonth, LoopMonth> months = new TreeMap<>();
    loop.mended().stream()
        .collect(groupingBy(entry -> YearMonth.from(entry.date())))
        .forEach((month, entries) -> months.put(month, of(loop, month, entries)));
    return months;
  }

  private static LoopMonth of(MendedLoop loop, YearMonth month, List<Entry> entries) {
    Predicate<Entry> sound = entry -> loop.state(entry.day()) == State.SOUND;
    Predicate<Entry> believed = entry -> loop.state(entry.day()).isBelieved();
    BitSet days = new BitSet();
    entries.forEach(entry -> days.set(entry.date().getDayOfYear()));
    boolean covered = entries.size() >= MIN_COVERED * month.lengthOfMonth();
    return new LoopMonth(
        month,
        days,
        (int) entries.stream().filter(Entry::isEstimated).count(),
        entries.stream().mapToLong(Entry::total).sum(),
        entries.stream().mapToLong(Entry::estimatedBikes).sum(),
        covered ? mean(loop, entries, believed) : Double.NaN,
        covered && atLeastHalf(entries, sound) ? mean(loop, entries, sound) : Double.NaN,
        atLeastHalf(entries, believed));
  }

  public int dayCount() {
    return days.cardinality();
  }

  public static long bikes(List<LoopMonth> months) {
    return months.stream().mapToLong(LoopMonth::bikes).sum();
  }

  public static long estimated(List<LoopMonth> months) {
    return months.stream().mapToLong(LoopMonth::estimatedBikes).sum();
  }

  private static boolean atLeastHalf(List<Entry> entries, Predicate<Entry> test) {
    return 2 * entries.stream().filter(test).count() >= entries.size();
  }

  /**
   * A month with five weekends is no quieter than one with four, so each weekday weighs the same.
   */
  private static double mean(MendedLoop loop, List<Entry> entries, Predicate<Entry> asItIs) {
    double[] sums = new double[Timeline.WEEK];
    int[] days = new int[Timeline.WEEK];
    for (Entry entry : entries) {
      int weekday = entry.date().getDayOfWeek().getValue() - 1;
      boolean estimated = !asItIs.test(entry) && loop.hasEstimate(entry.day());
      sums[weekday] += estimated ? loop.estimate(entry.day()) : entry.total();
      days[weekday]++;
    }
    return IntStream.range(0, Timeline.WEEK)
        .filter(weekday -> days[weekday] > 0)
        .mapToDouble(weekday -> sums[weekday] / days[weekday])
        .average()
        .orElseThrow();
  }
}
