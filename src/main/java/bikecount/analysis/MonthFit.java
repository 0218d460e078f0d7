package bikecount.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * One month of the calendar across the years. Each loop links the years in which it has that month,
 * unless a step lies between them. The fit gives each year the level that suits all links best.
 */
final class MonthFit {
  /** A link between two years needs so many streets. */
  static final int MIN_STREETS = 5;

  /**
   * A loop tells little across more years, and this keeps the links from growing with their square.
   */
  private static final int MAX_YEARS_APART = 12;

  // How far a loop strays from the city, in a month and with each year, as logarithms.
  private static final double NOISE = 0.08;
  private static final double DRIFT = 0.04;

  private static final int ROUNDS = 8;

  /**
   * One loop's rise from a year to a later one, as a logarithm. Years are given by their places.
   *
   * @param share what makes each street weigh the same, however many loops and years it has
   */
  private record Link(int street, int from, int to, int apart, double rise, double share) {}

  private final List<Integer> years;
  private final List<Link> links = new ArrayList<>();
  private final Map<List<Integer>, Set<Integer>> streetsByPair = new HashMap<>();

  /** Takes the years that have counts, in order. */
  MonthFit(List<Integer> years) {
    this.years = years;
  }

  /** Takes a loop's usual bikes a day in this month, by year, between two steps. */
  void add(int street, double share, Map<Integer, Double> usual) {
    for (Map.Entry<Integer, Double> earlier : usual.entrySet()) {
      for (Map.Entry<Integer, Double> later : usual.entrySet()) {
        int apart = later.getKey() - earlier.getKey();
        int from = years.indexOf(earlier.getKey());
        int to = years.indexOf(later.getKey());
        if (apart >= 0 && apart <= MAX_YEARS_APART) {
          streetsByPair.computeIfAbsent(List.of(from, to), pair -> new HashSet<>()).add(street);
          if (apart > 0) {
            links.add(
                new Link(
                    street,
                    from,
                    to,
                    apart,
                    StrictMath.log(later.getValue() / earlier.getValue()),
                    share / usual.size()));
          }
        }
      }
    }
  }

  /** The streets that have this month in this year. */
  Set<Integer> streetsIn(int year) {
    return streetsByPair.getOrDefault(List.of(year, year), Set.of());
  }

  /** The years that enough streets link to this one, directly or through other years. */
  Set<Integer> comparableWith(int base) {
    Set<Integer> reached = new HashSet<>();
    for (Deque<Integer> next = new ArrayDeque<>(List.of(base)); !next.isEmpty(); ) {
      int from = next.pop();
      for (int to = 0; to < years.size(); to++) {
        List<Integer> pair = List.of(Math.min(from, to), Math.max(from, to));
        if (streetsByPair.getOrDefault(pair, Set.of()).size() >= MIN_STREETS && reached.add(to)) {
          next.add(to);
        }
      }
    }
    return reached;
  }

  /**
   * Each year's level as a logarithm, from these streets. In each round a link weighs less the
   * further it was from the fit, so that a loop which went its own way hardly counts.
   */
  double[] levels(double[] start, IntPredicate streets) {
    List<Link> used = links.stream().filter(link -> streets.test(link.street())).toList();
    double[] levels = start;
    for (int round = 0; round < ROUNDS; round++) {
      double[][] weights = new double[years.size()][years.size()];
      double[] pulls = new double[years.size()];
      for (Link link : used) {
        double variance = NOISE * NOISE + DRIFT * DRIFT * link.apart();
        double off = link.rise() - (levels[link.to()] - levels[link.from()]);
        double weight = link.share() / (variance + off * off);
        weights[link.from()][link.from()] += weight;
        weights[link.to()][link.to()] += weight;
        weights[link.from()][link.to()] -= weight;
        weights[link.to()][link.from()] -= weight;
        pulls[link.from()] -= weight * link.rise();
        pulls[link.to()] += weight * link.rise();
      }
      // Links fix only the differences. This slight pull to zero makes the solution unique.
      IntStream.range(0, years.size()).forEach(year -> weights[year][year] += 1e-7);
      levels =
          new LUDecomposition(new Array2DRowRealMatrix(weights, false))
              .getSolver()
              .solve(new ArrayRealVector(pulls, false))
              .toArray();
    }
    return levels;
  }
}
