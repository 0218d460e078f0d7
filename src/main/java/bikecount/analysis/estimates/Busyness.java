package bikecount.analysis.estimates;

import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.Timeline;
import java.util.List;

/**
 * The city's busyness by day, taken again from sound days alone. It is zero where no loop tells.
 */
final class Busyness {
  /** A loop starts out as if it had swung just as the city does for a month. */
  private static final double A_MONTH_OF_SWINGS = 0.5;

  private final Timeline dates;
  private final double[] byDay;

  /** How far each day is above the weeks around it, as a logarithm. */
  private final double[] swings;

  /**
   * Takes a rough busyness. What a date's loops share of their deviations from it goes into this
   * one.
   */
  Busyness(Grid grid, double[] rough, List<Deviations> deviations) {
    dates = grid.dates();
    double[] shared = grid.medians(loop -> deviations.get(loop.index()).byDay());
    byDay = dates.values(day -> rough[day] == 0 ? 0 : rough[day] * StrictMath.exp(shared[day]));
    double[] around = dates.medians(byDay, Basis.AROUND, Basis.AROUND);
    swings = dates.values(day -> around[day] > 0, day -> StrictMath.log(byDay[day] / around[day]));
  }

  /**
   * The busyness as a loop with these deviations feels it. The weather and a lockdown move a
   * towpath more than the city, and a commuters' bridge less.
   */
  double[] asFelt(double[] deviations) {
    double[] felt = new double[dates.size()];
    // The slope of the loop's deviations over the city's swings, by least squares.
    double products = 0;
    double squares = A_MONTH_OF_SWINGS;
    int next = 0;
    for (int day = 0; day < felt.length; day++) {
      while (next < dates.size() && dates.number(next) <= dates.number(day) + Deviations.REACH) {
        if (Double.isFinite(deviations[next] + swings[next])) {
          products += deviations[next] * swings[next];
          squares += swings[next] * swings[next];
        }
        next++;
      }
      if (byDay[day] != 0) {
        felt[day] = StrictMath.pow(byDay[day], 1 + products / squares);
      }
    }
    return felt;
  }
}
