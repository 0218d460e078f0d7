package bikecount.analysis.estimates;

import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Timeline;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What a street's other direction adds to a loop's estimates. */
final class Partner {
  /** With fewer days on which both counted, nothing shows how well the two agree. */
  private static final int MIN_DAYS = 2 * Timeline.WEEK;

  private final Timeline dates;
  private final double[] totals;
  private final NearbyDays nearby;
  private final double[] ownDeviations;
  private final double[] othersDeviations;

  Partner(Estimates.Evidence own, Estimates.Evidence other) {
    dates = own.loop().dates();
    totals = dates.values(day -> isGuide(own, other, day) ? other.loop().total(day) : 0);
    nearby = new NearbyDays(own.loop(), own.basis(), totals, Decay.NONE, Estimates.REACH);
    ownDeviations = own.deviations().byDay();
    othersDeviations = other.deviations().byDay();
  }

  /**
   * In place of a false count, even a day of the other direction that stands out is the best guide.
   */
  private static boolean isGuide(Estimates.Evidence own, Estimates.Evidence other, int day) {
    return other.basis().get(day)
        || (other.judged().state(day) == State.SOUND && own.judged().state(day) == State.ODD);
  }

  /**
   * Moves an estimate from the city towards the one that the other direction gives, if it counted.
   */
  double correct(double fromCity, int day) {
    if (totals[day] == 0) {
      return fromCity;
    }
    return fromCity + trust(day) * (nearby.expected(day, 1) - fromCity);
  }

  /**
   * How far an estimate follows the other direction, from 0 to 1. It does so fully unless the two
   * differ more from day to day than two like loops would, as when the other is tiny.
   */
  private double trust(int day) {
    int[] both =
        dates
            .around(dates.number(day) - Deviations.REACH, Estimates.REACH)
            .filter(near -> !Double.isNaN(ownDeviations[near] + othersDeviations[near]))
            .toArray();
    if (both.length < MIN_DAYS) {
      return 0;
    }
    double ofLikeLoops = 2 * sumOfSquares(both, near -> ownDeviations[near]);
    double ofTheseTwo = sumOfSquares(both, near -> ownDeviations[near] - othersDeviations[near]);
    return ofTheseTwo <= ofLikeLoops ? 1 : ofLikeLoops / ofTheseTwo;
  }

  private static double sumOfSquares(int[] days, IntToDoubleFunction value) {
    return IntStream.of(days).mapToDouble(value).map(one -> one * one).sum();
  }
}
