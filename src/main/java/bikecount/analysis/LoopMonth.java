package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One loop's month in the mended table. Its two means are of the seven weekdays' means, with an
 * estimate for any odd day. Each is NaN if the month is too short or too much estimated to be
 * compared.
 *
 * @param days those that it has, as days of the year
 * @param own its bikes a day
 * @param usual the same with estimates for its exceptional days too, which are not to move the city
 */
record LoopMonth(
    YearMonth month,
    BitSet days,
    int estimatedDays,
    long bikes,
    long estimatedBikes,
    double own,
    double usual) {
  /** A month that lacks its last week may lack its holidays too. */
  private static final double MIN_COVERED = 0.8;

  static NavigableMap<YearMonth, LoopMonth> of(MendedLoop loop) {
    NavigableMap<YearMonth, LoopMonth> months = new TreeMap<>();
    loop.mended(LiveDays.USUAL_MAX_GAP).stream()
        .collect(groupingBy(entry -> YearMonth.from(entry.date())))
        .forEach(
            (month, entries) ->
                months.put(
                    month,
                    new LoopMonth(
                        month,
                        entries.stream()
                            .mapToInt(entry -> entry.date().getDayOfYear())
                            .collect(BitSet::new, BitSet::set, BitSet::or),
                        (int) entries.stream().filter(entry -> entry.reason() != null).count(),
                        entries.stream().mapToLong(MendedLoop.Entry::total).sum(),
                        entries.stream().mapToLong(MendedLoop.Entry::estimated).sum(),
                        mean(loop, entries, State::isBelieved),
                        mean(loop, entries, State.SOUND::equals))));
    return months;
  }

  static long bikes(List<LoopMonth> months) {
    return months.stream().mapToLong(LoopMonth::bikes).sum();
  }

  static long estimated(List<LoopMonth> months) {
    return months.stream().mapToLong(LoopMonth::estimatedBikes).sum();
  }

  private static double mean(
      MendedLoop loop, List<MendedLoop.Entry> entries, Predicate<State> counts) {
    double[] sums = new double[7];
    int[] lengths = new int[7];
    int counted = 0;
    for (MendedLoop.Entry entry : entries) {
      boolean asItIs = counts.test(loop.states()[entry.day()]);
      int weekday = entry.date().getDayOfWeek().getValue() - 1;
      sums[weekday] += asItIs ? entry.total() : loop.estimates()[entry.day()];
      lengths[weekday]++;
      counted += asItIs ? 1 : 0;
    }
    return entries.size() < MIN_COVERED * entries.get(0).date().lengthOfMonth()
            || 2 * counted < entries.size()
        ? Double.NaN
        : IntStream.range(0, 7)
            .filter(i -> lengths[i] > 0)
            .mapToDouble(i -> sums[i] / lengths[i])
            .average()
            .orElseThrow();
  }
}
