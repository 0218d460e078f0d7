package bikecount.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A loop follows the busiest loops that it usually deviates with, as a towpath does other towpaths.
 */
final class Peers {
  /** This keeps the work from growing with the square of the loops. */
  private static final int MOST = 32;

  private static final int REACH = 182;

  /**
   * Keeps one unusual day, such as a street party, from moving other loops by more than a third.
   */
  private static final double MAX_DEVIATION = 0.3;

  /** A correlation that rests on this many days counts for half. */
  private static final int FEW_DAYS = 30;

  /** The weight of "no deviation", which decides for a loop that is like none of its peers. */
  private static final double DOUBT = 0.25;

  private final Timeline dates;
  private final List<double[]> own;
  private final int[][] busiest;

  Peers(Grid grid, Baseline usual, List<double[]> deviations, double[] shared) {
    dates = grid.dates();
    own =
        deviations.stream()
            .map(
                loop ->
                    dates.values(
                        day -> true,
                        day ->
                            Math.max(
                                -MAX_DEVIATION, Math.min(loop[day] - shared[day], MAX_DEVIATION))))
            .toList();
    busiest =
        dates
            .days()
            .mapToObj(
                day ->
                    grid.loops().stream()
                        .filter(loop -> !Double.isNaN(own.get(loop.place())[day]))
                        .sorted(Comparator.comparingDouble(loop -> -usual.level(loop, day)))
                        .limit(MOST)
                        .mapToInt(Loop::place)
                        .toArray())
            .toArray(int[][]::new);
  }

  /**
   * The city's, with the deviations of each day's peers, weighed by the loop's likeness to each.
   */
  double[] busynessFor(Loop loop, double[] city) {
    Correlation[] peers =
        Stream.generate(Correlation::new).limit(own.size()).toArray(Correlation[]::new);
    double[] mine = own.get(loop.place());
    double[] busyness = new double[dates.size()];
    for (int day = 0, next = 0; day < dates.size(); day++) {
      for (; next < dates.size() && dates.number(next) <= dates.number(day) + REACH; next++) {
        for (int peer : busiest[next]) {
          if (peer != loop.place() && !Double.isNaN(mine[next])) {
            peers[peer].add(mine[next], (float) own.get(peer)[next]);
          }
        }
      }
      double sum = 0;
      double weights = DOUBT;
      for (int peer : busiest[day]) {
        double weight = peers[peer].likeness();
        sum += weight * (float) own.get(peer)[day];
        weights += weight;
      }
      busyness[day] = city[day] * StrictMath.exp(sum / weights);
    }
    return busyness;
  }

  /** The sums that give the correlation of a loop's deviations with one peer's. */
  private static final class Correlation {
    private int days;
    private double products;
    private double ownSquares;
    private double peerSquares;

    void add(double own, double peer) {
      days++;
      products += own * peer;
      ownSquares += own * own;
      peerSquares += peer * peer;
    }

    double likeness() {
      double correlation =
          products <= 0 ? 0 : products / Math.sqrt(ownSquares * peerSquares + Double.MIN_NORMAL);
      double trusted = correlation * days / (days + FEW_DAYS);
      return trusted * trusted;
    }
  }
}
