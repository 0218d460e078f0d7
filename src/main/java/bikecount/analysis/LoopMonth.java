package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;

import bikecount.analysis.MendedLoop.Entry;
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
record LoopMonth(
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
    loop.mended(LiveDays.USUAL_MAX_GAP).stream()
        .collect(groupingBy(entry -> YearMonth.from(entry.date())))
        .forEach((month, entries) -> months.put(month, of(loop, month, entries)));
    return months;
  }

  private static LoopMonth of(MendedLoop loop, YearMonth month, List<Entry> entries) {
    Predicate<Entry> sound = entry -> loop.states()[entry.day()] == State.SOUND;
    Predicate<Entry> believed = entry -> loop.states()[entry.day()].isBelieved();
    return new LoopMonth(
        month,
        entries.stream()
            .mapToInt(entry -> entry.date().getDayOfYear())
            .collect(BitSet::new, BitSet::set, BitSet::or),
        (int) entries.stream().filter(entry -> entry.reason() != null).count(),
        entries.stream().mapToLong(Entry::total).sum(),
        entries.stream().mapToLong(Entry::estimated).sum(),
        mean(loop, entries, believed),
        2 * entries.stream().filter(sound).count() < entries.size()
            ? Double.NaN
            : mean(loop, entries, sound),
        2 * entries.stream().filter(believed).count() >= entries.size());
  }

  static long bikes(List<LoopMonth> months) {
    return months.stream().mapToLong(LoopMonth::bikes).sum();
  }

  static long estimated(List<LoopMonth> months) {
    return months.stream().mapToLong(LoopMonth::estimatedBikes).sum();
  }

  private static double mean(MendedLoop loop, List<Entry> entries, Predicate<Entry> asItIs) {
    double[] sums = new double[7];
    int[] lengths = new int[7];
    for (Entry entry : entries) {
      int weekday = entry.date().getDayOfWeek().getValue() - 1;
      boolean estimated = !asItIs.test(entry) && loop.hasEstimate(entry.day());
      sums[weekday] += estimated ? loop.estimates()[entry.day()] : entry.total();
      lengths[weekday]++;
    }
    return entries.size() < MIN_COVERED * entries.get(0).date().lengthOfMonth()
        ? Double.NaN
        : IntStream.range(0, 7)
            .mapToDouble(i -> sums[i] / lengths[i])
            .filter(Double::isFinite)
            .average()
            .orElseThrow();
  }
}
