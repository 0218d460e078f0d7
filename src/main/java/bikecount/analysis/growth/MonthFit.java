package bikecount.analysis.growth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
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

  /** Links fix only the differences. This slight pull to zero makes the solution unique. */
  private static final double PULL_TO_ZERO = 1e-7;

  /**
   * One loop's rise from a year to a later one, as a logarithm. Years are given by their indexes.
   *
   * @param share what makes each street weigh the same, however many loops and years it has
   */
  private record Link(int street, int from, int to, int apart, double rise, double share) {
    /**
     * It weighs less the further it is from these levels, so that a loop which went its own way
     * hardly counts.
     */
    double weight(double[] levels) {
      double variance = NOISE * NOISE + DRIFT * DRIFT * apart;
      double off = rise - (levels[to] - levels[from]);
      return share / (variance + off * off);
    }
  }

  /** Two years, or one year twice. */
  private record Years(int earlier, int later) {}

  private final List<Integer> years;
  private final List<Link> links = new ArrayList<>();
  private final Map<Years, Set<Integer>> streetsThatHave = new HashMap<>();

  /** Takes the years that have counts, in order. */
  MonthFit(List<Integer> years) {
    this.years = years;
  }

  /** Takes a loop's usual bikes a day in this month, by year, between two steps. */
  void add(int street, double share, Map<Integer, Double> usual) {
    for (Map.Entry<Integer, Double> earlier : usual.entrySet()) {
      for (Map.Entry<Integer, Double> later : usual.entrySet()) {
        int apart = later.getKey() - earlier.getKey();
        if (apart < 0 || apart > MAX_YEARS_APART) {
          continue;
        }
        streetsThatHave
            .computeIfAbsent(new Years(earlier.getKey(), later.getKey()), first -> new HashSet<>())
            .add(street);
        if (apart > 0) {
          int from = years.indexOf(earlier.getKey());
          int to = years.indexOf(later.getKey());
          double rise = StrictMath.log(later.getValue() / earlier.getValue());
          links.add(new Link(street, from, to, apart, rise, share / usual.size()));
        }
      }
    }
  }

  /** The streets that have this month in this year. */
  Set<Integer> streetsIn(int year) {
    return streetsIn(year, year);
  }

  private Set<Integer> streetsIn(int year, int other) {
    return streetsThatHave.getOrDefault(
        new Years(Math.min(year, other), Math.max(year, other)), Set.of());
  }

  /** The years that enough streets link to this one, directly or through other years. */
  Set<Integer> comparableWith(int base) {
    Set<Integer> reached = new HashSet<>();
    Deque<Integer> next = new ArrayDeque<>(List.of(base));
    while (!next.isEmpty()) {
      int from = next.pop();
      for (int to : years) {
        if (streetsIn(from, to).size() >= MIN_STREETS && reached.add(to)) {
          next.add(to);
        }
      }
    }
    return reached;
  }

  /** Each year's level as a logarithm, by its index, from these streets. */
  double[] levels(double[] start, IntPredicate streets) {
    List<Link> used = links.stream().filter(link -> streets.test(link.street())).toList();
    double[] levels = start;
    for (int round = 0; round < ROUNDS; round++) {
      levels = refit(used, levels);
    }
    return levels;
  }

  /** Weighted least squares, with the weights that the levels so far give. */
  private double[] refit(List<Link> used, double[] levels) {
    double[][] weights = new double[years.size()][years.size()];
    double[] pulls = new double[years.size()];
    for (Link link : used) {
      double weight = link.weight(levels);
      weights[link.from()][link.from()] += weight;
      weights[link.to()][link.to()] += weight;
      weights[link.from()][link.to()] -= weight;
      weights[link.to()][link.from()] -= weight;
      pulls[link.from()] -= weight * link.rise();
      pulls[link.to()] += weight * link.rise();
    }
    for (int year = 0; year < years.size(); year++) {
      weights[year][year] += PULL_TO_ZERO;
    }
    return new LUDecomposition(new Array2DRowRealMatrix(weights, false))
        .getSolver()
        .solve(new ArrayRealVector(pulls, false))
        .toArray();
  }
}
