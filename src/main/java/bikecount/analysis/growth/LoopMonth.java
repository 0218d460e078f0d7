package bikecount.analysis.growth;

import static java.util.stream.Collectors.groupingBy;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.estimates.MendedLoop.Entry;
import bikecount.analysis.grid.DayKind;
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
 * One loop's month in the mended table.
 *
 * @param days those that it has, as days of the month
 * @param usual the mean of its seven weekdays' means, with an estimate for each day that is odd or
 *     has a note, so that neither moves the city. It is NaN if the month has too few days, or most
 *     are estimates.
 * @param mostlyKnown whether at least half of its days are believed
 */
public record LoopMonth(
    YearMonth month,
    BitSet days,
    int estimatedDays,
    long bikes,
    long estimatedBikes,
    int workingDays,
    long workingBikes,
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
    entries.forEach(entry -> days.set(entry.date().getDayOfMonth()));
    boolean covered = isCovered(month, entries.size());
    List<Entry> working =
        entries.stream()
            .filter(entry -> loop.loop().dates().kind(entry.day()) == DayKind.WORKING)
            .toList();
    return new LoopMonth(
        month,
        days,
        (int) entries.stream().filter(Entry::isEstimated).count(),
        entries.stream().mapToLong(Entry::total).sum(),
        entries.stream().mapToLong(Entry::estimatedBikes).sum(),
        working.size(),
        working.stream().mapToLong(Entry::total).sum(),
        covered && atLeastHalf(entries, sound) ? mean(loop, entries) : Double.NaN,
        atLeastHalf(entries, believed));
  }

  public int dayCount() {
    return days.cardinality();
  }

  /** Whether it has enough days to be compared. */
  boolean isCovered() {
    return isCovered(month, dayCount());
  }

  private static boolean isCovered(YearMonth month, int days) {
    return days >= MIN_COVERED * month.lengthOfMonth();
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
  private static double mean(MendedLoop loop, List<Entry> entries) {
    double[] sums = new double[Timeline.WEEK];
    int[] days = new int[Timeline.WEEK];
    for (Entry entry : entries) {
      int weekday = entry.date().getDayOfWeek().getValue() - 1;
      boolean estimated = loop.state(entry.day()) != State.SOUND && loop.hasEstimate(entry.day());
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
