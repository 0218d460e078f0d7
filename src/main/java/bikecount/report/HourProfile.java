package bikecount.report;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ObjectUtils;

/**
 * The mean bikes in each hour from 0 on, over the days of one kind that are believed.
 *
 * @param peak the busiest hour
 * @param days how many it rests on, in the direction that has fewest
 * @param first the first of those days in any direction, as {@code last} is the last
 */
public record HourProfile(
    List<Double> bikes, int peak, long days, LocalDate first, LocalDate last) {
  static final int HOURS = 24;

  /** Rounds each hour's mean to a tenth. */
  static HourProfile of(IntToDoubleFunction mean, long days, LocalDate first, LocalDate last) {
    List<Double> bikes =
        IntStream.range(0, HOURS)
            .mapToObj(hour -> Math.round(10 * mean.applyAsDouble(hour)) / 10.0)
            .toList();
    return new HourProfile(bikes, bikes.indexOf(Collections.max(bikes)), days, first, last);
  }

  HourProfile plus(HourProfile other) {
    return of(
        hour -> bikes.get(hour) + other.bikes.get(hour),
        Math.min(days, other.days),
        ObjectUtils.min(first, other.first),
        ObjectUtils.max(last, other.last));
  }
}
