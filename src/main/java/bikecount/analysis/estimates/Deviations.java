package bikecount.analysis.estimates;

import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Bikes;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * How far each day of a loop's basis is above what the busyness and the loop's other days would
 * have told, as a logarithm. Only those days are kept, since a loop may have very few.
 */
final class Deviations {
  /** How many days ahead a deviation may look. */
  static final int REACH = 91;

  private final Timeline dates;
  private final int[] days;
  private final double[] values;

  Deviations(Loop loop, BitSet basis, double[] busyness, Baseline usual) {
    NearbyDays nearby = new NearbyDays(loop, basis, busyness, Decay.LINEAR, REACH);
    dates = loop.dates();
    days = basis.stream().filter(day -> busyness[day] > 0).toArray();
    values =
        IntStream.of(days)
            .mapToDouble(
                day ->
                    Bikes.logRatio(loop.total(day), nearby.expected(day, usual.level(loop, day))))
            .toArray();
  }

  /** NaN on a day that has none. */
  double[] byDay() {
    double[] byDay = new double[dates.size()];
    Arrays.fill(byDay, Double.NaN);
    for (int i = 0; i < days.length; i++) {
      byDay[days[i]] = values[i];
    }
    return byDay;
  }
}
