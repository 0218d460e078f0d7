package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One loop's month in the mended table.
 *
 * @param usual its bikes a day, as the mean of the seven weekdays' means and with an estimate for
 *     any odd day. It is zero if the month is too short or too much estimated to be compared.
 */
record LoopMonth(
    YearMonth month, int days, int estimatedDays, long bikes, long estimatedBikes, double usual) {
  /** A month that lacks its last week may lack its holidays too. */
  private static final double MIN_COVERED = 0.8;

  static List<LoopMonth> of(MendedLoop loop) {
    Timeline dates = loop.loop().dates();
    return loop.mended(LiveDays.USUAL_MAX_GAP).stream()
        .collect(
            groupingBy(
                entry -> YearMonth.from(dates.date(entry.day())),
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(month -> of(loop, month.getKey(), month.getValue()))
        .toList();
  }

  private static LoopMonth of(MendedLoop loop, YearMonth month, List<MendedLoop.Entry> days) {
    double[] weekdays = new double[7];
    int[] lengths = new int[7];
    for (MendedLoop.Entry entry : days) {
      int weekday = loop.loop().dates().number(entry.day()) % 7;
      weekdays[weekday] += loop.likely(entry.day());
      lengths[weekday]++;
    }
    long sound = days.stream().filter(entry -> loop.states()[entry.day()] == State.SOUND).count();
    boolean comparable =
        days.size() >= MIN_COVERED * month.lengthOfMonth() && 2 * sound >= days.size();
    return new LoopMonth(
        month,
        days.size(),
        (int) days.stream().filter(entry -> entry.reason() != null).count(),
        days.stream().mapToLong(MendedLoop.Entry::total).sum(),
        days.stream().mapToLong(MendedLoop.Entry::estimated).sum(),
        comparable
            ? IntStream.range(0, 7)
                .filter(i -> lengths[i] > 0)
                .mapToDouble(i -> weekdays[i] / lengths[i])
                .average()
                .orElseThrow()
            : 0);
  }
}
