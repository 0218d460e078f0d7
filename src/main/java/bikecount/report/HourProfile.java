package bikecount.report;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The mean bikes in each hour from 0 on, over the days of one kind that are believed.
 *
 * @param peak the busiest hour
 * @param days how many it rests on, in the direction that has fewest
 */
public record HourProfile(List<Double> bikes, int peak, long days) {
  static final int HOURS = 24;

  /** Rounds each hour's mean to a tenth. */
  static HourProfile of(IntToDoubleFunction mean, long days) {
    List<Double> bikes =
        IntStream.range(0, HOURS)
            .mapToObj(hour -> Math.round(10 * mean.applyAsDouble(hour)) / 10.0)
            .toList();
    return new HourProfile(bikes, bikes.indexOf(Collections.max(bikes)), days);
  }

  HourProfile plus(HourProfile other) {
    return of(hour -> bikes.get(hour) + other.bikes.get(hour), Math.min(days, other.days));
  }
}
