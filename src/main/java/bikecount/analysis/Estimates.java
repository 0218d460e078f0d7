package bikecount.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What each day should have counted: as busy as the other loops were on that date, at the size that
 * this loop has on similar days nearby. Only sound days play a part.
 *
 * <p>Each step looks only so far ahead, and the odd days less than 600 days. That adds up to under
 * three years, so a new day changes no older estimate.
 *
 * @param byLoop by day. On a day that the estimates rest on, it is the count.
 */
record Estimates(List<int[]> byLoop) {
  private static final int REACH_OF_DEVIATIONS = 91;
  private static final int REACH_OF_ESTIMATES = 182;

  // Against the days around it, the range of a day that an estimate may rest on.
  private static final double HIGHEST = 1.6;
  private static final double LOWEST = 0.5;
  private static final double LOWEST_AT_AN_EDGE = 0.65;
  private static final int AROUND = 42;

  /** Added to both sides of a ratio, so that one bike more on a quiet day is no event. */
  private static final double FEW_BIKES = 5;

  static Estimates from(Grid grid, List<State[]> states, Baseline usual) {
    List<BitSet> basis = grid.map(loop -> basis(loop, states.get(loop.place()), usual));
    double[] rough =
        Baseline.busyness(grid, usual.levels(), (loop, day) -> basis.get(loop.place()).get(day));
    List<double[]> deviations =
        grid.map(loop -> deviations(loop, basis.get(loop.place()), rough, usual));
    double[] shared = grid.medians(loop -> deviations.get(loop.place()));
    double[] busyness =
        grid.dates()
            .values(
                day -> true, day -> rough[day] == 0 ? 0 : rough[day] * StrictMath.exp(shared[day]));
    Peers peers = new Peers(grid, usual, deviations, shared);
    return new Estimates(
        grid.map(
            loop ->
                estimates(
                    loop, basis.get(loop.place()), peers.busynessFor(loop, busyness), usual)));
  }

  /**
   * A day that stands out from the weeks around it may well be true, but tells little of other
   * days. Less will do at the edge of a gap: a sensor that dies at noon leaves half a day, just
   * where the estimates lean hardest.
   */
  private static BitSet basis(Loop loop, State[] states, Baseline usual) {
    Timeline dates = loop.dates();
    IntPredicate sound = day -> states[day] == State.SOUND;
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
            day ->
                StrictMath.log(
                    (loop.total(day) + FEW_BIKES)
                        / (nearby.expected(day, usual.level(loop, day)) + FEW_BIKES)));
  }

  /** On a date without a busyness, the loop's own days decide alone. */
  private static int[] estimates(Loop loop, BitSet basis, double[] busyness, Baseline usual) {
    NearbyDays withCity = new NearbyDays(loop, basis, busyness, 2, REACH_OF_ESTIMATES);
    NearbyDays alone =
        new NearbyDays(
            loop, basis, loop.dates().values(day -> true, day -> 1), 2, REACH_OF_ESTIMATES);
    return loop.dates()
        .days()
        .map(
            day ->
                basis.get(day)
                    ? loop.total(day)
                    : (int)
                        Math.min(
                            Math.round(
                                (busyness[day] == 0 ? alone : withCity)
                                    .expected(day, usual.level(loop, day))),
                            Integer.MAX_VALUE))
        .toArray();
  }
}
