package bikecount.analysis;

import bikecount.model.Note;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each day should have counted: as busy as the other loops were on that date, at the size that
 * this loop has on similar days nearby, and in step with its other direction. Only sound days play
 * a part.
 *
 * <p>Each step looks only so far ahead, and the odd days about two years. That adds up to under
 * three years, so a new day changes no older estimate.
 *
 * @param byLoop by day. On a day that the estimates rest on, it is the count.
 */
record Estimates(List<int[]> byLoop) {
  /** In place of an estimate, where the loop has no day to make one from. */
  static final int NONE = -1;

  private static final int REACH_OF_DEVIATIONS = 91;
  private static final int REACH_OF_ESTIMATES = 182;

  // Against the days around it, the range of a day that an estimate may rest on.
  private static final double HIGHEST = 1.6;
  private static final double LOWEST = 0.5;
  private static final double LOWEST_AT_AN_EDGE = 0.65;
  private static final int AROUND = 42;

  /** Added to both sides of a ratio, so that one bike more on a quiet day is no event. */
  static final double FEW_BIKES = 5;

  static Estimates from(Grid grid, List<OddDays> odd, Baseline usual) {
    List<BitSet> basis = grid.map(loop -> basis(loop, odd.get(loop.place()).states(), usual));
    double[] rough =
        Baseline.busyness(grid, usual.levels(), (loop, day) -> basis.get(loop.place()).get(day));
    List<double[]> deviations =
        grid.map(loop -> deviations(loop, basis.get(loop.place()), rough, usual));
    double[] shared = grid.medians(loop -> deviations.get(loop.place()));
    double[] busyness =
        grid.dates()
            .values(
                day -> true, day -> rough[day] == 0 ? 0 : rough[day] * StrictMath.exp(shared[day]));
    double[] around = grid.dates().medians(busyness, AROUND, AROUND);
    double[] swings =
        grid.dates()
            .values(day -> around[day] > 0, day -> StrictMath.log(busyness[day] / around[day]));
    return new Estimates(
        grid.map(
            loop -> {
              Loop other = grid.otherDirection(loop);
              double[] guide =
                  grid.dates()
                      .values(
                          day -> true,
                          day ->
                              basis.get(other.place()).get(day)
                                      || (odd.get(other.place()).states()[day] == State.SOUND
                                          && odd.get(loop.place()).states()[day] == State.ODD)
                                  ? other.total(day)
                                  : 0);
              IntToDoubleFunction trust =
                  day ->
                      guide[day] == 0
                          ? 0
                          : trust(
                              grid.dates(),
                              day,
                              deviations.get(loop.place()),
                              deviations.get(other.place()));
              return estimates(
                  loop,
                  basis.get(loop.place()),
                  asFelt(grid.dates(), busyness, swings, deviations.get(loop.place())),
                  guide,
                  trust,
                  usual);
            }));
  }

  /**
   * The busyness as one loop feels it. The weather and a lockdown move a towpath more than the
   * city, and a commuters' bridge less.
   *
   * @param swings the city's, against the weeks around each day
   */
  private static double[] asFelt(
      Timeline dates, double[] busyness, double[] swings, double[] deviations) {
    double[] felt = new double[dates.size()];
    double products = 0;
    // The start stands for a month of a loop that swings as the city does.
    double squares = 0.5;
    for (int day = 0, next = 0; day < felt.length; day++) {
      for (;
          next < dates.size() && dates.number(next) <= dates.number(day) + REACH_OF_DEVIATIONS;
          next++) {
        boolean known = Double.isFinite(deviations[next] + swings[next]);
        products += known ? deviations[next] * swings[next] : 0;
        squares += known ? swings[next] * swings[next] : 0;
      }
      felt[day] = busyness[day] == 0 ? 0 : StrictMath.pow(busyness[day], 1 + products / squares);
    }
    return felt;
  }

  /** How far one number of bikes is above another, as a logarithm. */
  static double logRatio(double bikes, double other) {
    return StrictMath.log((bikes + FEW_BIKES) / (other + FEW_BIKES));
  }

  /**
   * A day that stands out from the weeks around it may well be true, but tells little of other
   * days. Less will do at the edge of a gap: a sensor that dies at noon leaves half a day, just
   * where the estimates lean hardest.
   */
  private static BitSet basis(Loop loop, State[] states, Baseline usual) {
    Timeline dates = loop.dates();
    // A loop whose days are all exceptional has no others to go by. A closed street's tell nothing.
    State best = List.of(states).contains(State.SOUND) ? State.SOUND : State.EXCEPTIONAL;
    IntPredicate sound = day -> states[day] == best && loop.note(day) != Note.Kind.CLOSED;
    double[] shares =
        dates.values(
            sound, day -> (loop.total(day) + FEW_BIKES) / (usual.expected(loop, day) + FEW_BIKES));
    double[] around = dates.medians(shares, AROUND, AROUND);
    BitSet basis = new BitSet();
    for (int day = 0; day < states.length; day++) {
      double factor = shares[day] / around[day];
      basis.set(
          day,
          factor <= HIGHEST
              && (factor >= LOWEST_AT_AN_EDGE
                  || (factor >= LOWEST
                      && dates.around(dates.number(day), 1).filter(sound).count() == 3)));
    }
    return basis;
  }

  /**
   * How far each day is above what the busyness and the loop's other days would have told, as a
   * logarithm. What a date's loops share of that goes into its busyness.
   */
  private static double[] deviations(Loop loop, BitSet basis, double[] busyness, Baseline usual) {
    NearbyDays nearby = new NearbyDays(loop, basis, busyness, 1, REACH_OF_DEVIATIONS);
    return loop.dates()
        .values(
            day -> basis.get(day) && busyness[day] > 0,
            day -> logRatio(loop.total(day), nearby.expected(day, usual.level(loop, day))));
  }

  /**
   * How far an estimate follows the other direction in place of the city, from 0 to 1. It does so
   * fully unless the two differ more from day to day than two like loops would, as when the other
   * is tiny.
   */
  private static double trust(Timeline dates, int day, double[] own, double[] other) {
    int[] both =
        dates
            .around(dates.number(day) - REACH_OF_DEVIATIONS, REACH_OF_ESTIMATES)
            .filter(near -> !Double.isNaN(own[near] + other[near]))
            .toArray();
    double fromCity = IntStream.of(both).mapToDouble(near -> own[near] * own[near]).sum();
    double fromOther =
        IntStream.of(both)
            .mapToDouble(near -> (own[near] - other[near]) * (own[near] - other[near]))
            .sum();
    return both.length < 2 * Timeline.WEEK
        ? 0
        : fromOther <= 2 * fromCity ? 1 : 2 * fromCity / fromOther;
  }

  /**
   * Where the date has no busyness, or none of the days nearby has, the loop's own days decide
   * alone.
   */
  private static int[] estimates(
      Loop loop,
      BitSet basis,
      double[] busyness,
      double[] other,
      IntToDoubleFunction trust,
      Baseline usual) {
    NearbyDays withCity = new NearbyDays(loop, basis, busyness, 2, REACH_OF_ESTIMATES);
    NearbyDays withOther = new NearbyDays(loop, basis, other, 0, REACH_OF_ESTIMATES);
    NearbyDays alone =
        new NearbyDays(
            loop, basis, loop.dates().values(day -> true, day -> 1), 2, REACH_OF_ESTIMATES);
    int[] estimates = loop.totals().clone();
    for (int day = basis.nextClearBit(0);
        day < estimates.length;
        day = basis.nextClearBit(day + 1)) {
      double level = usual.level(loop, day);
      if (basis.isEmpty() && (level == 0 || loop.note(day) == Note.Kind.WRONG)) {
        estimates[day] = NONE;
        continue;
      }
      double estimate = withCity.expected(day, level);
      if (estimate == 0) {
        estimate = alone.expected(day, level);
      }
      double share = trust.applyAsDouble(day);
      estimate += share == 0 ? 0 : share * (withOther.expected(day, 1) - estimate);
      estimates[day] = (int) Math.min(Math.round(estimate), Integer.MAX_VALUE);
    }
    return estimates;
  }
}
