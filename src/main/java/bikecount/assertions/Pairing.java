package bikecount.assertions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs as many rows as can be paired. Equality under a tolerance is not transitive, so neither a
 * sort nor a greedy choice will do: this is a bipartite matching, by augmenting paths.
 */
final class Pairing {
  private static final double HUGE = 1e290;

  /**
   * A row with what narrows its search. Equal rows have the same shape, and sums that are close.
   *
   * @param shape a hash of all that is compared exactly
   * @param reach how far from this sum the sum of an equal row can be
   */
  private record Candidate(
      int place, List<@Nullable Object> cells, int shape, double sum, double reach) {}

  private final Equality equality;
  private final List<Candidate> actual;
  private final List<Candidate> expected;
  private final int[] partnerOfActual;
  private final int[] partnerOfExpected;

  private Pairing(
      List<List<@Nullable Object>> own, List<List<@Nullable Object>> other, Equality equality) {
    this.equality = equality;
    // Whole numbers are exact, unless types are ignored and their column also holds fractions.
    BitSet loose = new BitSet();
    if (!equality.options().types) {
      Stream.concat(own.stream(), other.stream())
          .forEach(
              row ->
                  IntStream.range(0, row.size())
                      .filter(i -> leaves(row.get(i)).anyMatch(Pairing::isFraction))
                      .forEach(loose::set));
    }
    actual = candidates(own, loose);
    expected = candidates(other, loose);
    partnerOfActual = IntStream.range(0, own.size()).map(i -> -1).toArray();
    partnerOfExpected = IntStream.range(0, other.size()).map(i -> -1).toArray();
  }

  /** For each expected row, the place of its actual partner, or -1. */
  static int[] of(
      List<List<@Nullable Object>> actual,
      List<List<@Nullable Object>> expected,
      Equality equality) {
    return new Pairing(actual, expected, equality).partners();
  }

  private int[] partners() {
    BitSet taken = new BitSet();
    for (int row = 0; row < expected.size(); row++) {
      int partner = nextEqual(row, 0, taken);
      if (partner >= 0) {
        taken.set(partner);
        pair(partner, row);
      }
    }
    BitSet visited = new BitSet();
    int[] partners = new int[expected.size()];
    for (int row = 0; row < expected.size(); row++) {
      // What a failed search has visited stays a dead end until a search succeeds.
      if (partnerOfExpected[row] < 0 && augment(row, visited)) {
        visited.clear();
      }
    }
    for (int row = 0; row < expected.size(); row++) {
      partners[expected.get(row).place()] =
          partnerOfExpected[row] < 0 ? -1 : actual.get(partnerOfExpected[row]).place();
    }
    return partners;
  }

  /** Finds a partner for the row, if need be by moving other rows to other partners. */
  private boolean augment(int start, BitSet visited) {
    Map<Integer, Integer> reachedFrom = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty()) {
      int row = queue.remove();
      for (int own = nextEqual(row, 0, visited); own >= 0; own = nextEqual(row, own, visited)) {
        visited.set(own);
        reachedFrom.put(own, row);
        if (partnerOfActual[own] < 0) {
          for (int free = own; free >= 0; ) {
            int taker = requireNonNull(reachedFrom.get(free));
            int released = partnerOfExpected[taker];
            pair(free, taker);
            free = released;
          }
          return true;
        }
        queue.add(partnerOfActual[own]);
      }
    }
    return false;
  }

  private void pair(int own, int other) {
    partnerOfActual[own] = other;
    partnerOfExpected[other] = own;
  }

  /** The first actual row from this place on that equals the expected row, or -1. */
  private int nextEqual(int row, int from, BitSet skipped) {
    Candidate wanted = expected.get(row);
    Candidate lowest =
        new Candidate(-1, List.of(), wanted.shape(), wanted.sum() - wanted.reach(), 0);
    int first = Math.max(from, -1 - Collections.binarySearch(actual, lowest, order()));
    for (int i = skipped.nextClearBit(first); i < actual.size(); i = skipped.nextClearBit(i + 1)) {
      Candidate own = actual.get(i);
      if (own.shape() != wanted.shape() || own.sum() > wanted.sum() + wanted.reach()) {
        break;
      }
      if (equality.holds(own.cells(), wanted.cells())) {
        return i;
      }
    }
    return -1;
  }

  private List<Candidate> candidates(List<List<@Nullable Object>> rows, BitSet loose) {
    return IntStream.range(0, rows.size())
        .mapToObj(place -> candidate(place, rows.get(place), loose))
        .sorted(order())
        .toList();
  }

  private Candidate candidate(int place, List<@Nullable Object> cells, BitSet loose) {
    int shape = 0;
    double sum = 0;
    double reach = Double.MIN_NORMAL;
    for (int column = 0; column < cells.size(); column++) {
      shape *= 31;
      for (Object leaf : leaves(cells.get(column)).toList()) {
        if (!(leaf instanceof Number number) || !(isFraction(leaf) || loose.get(column))) {
          shape += leaf.hashCode();
        } else if (Double.isFinite(number.doubleValue())) {
          double value = Math.max(-HUGE, Math.min(number.doubleValue(), HUGE));
          sum += value;
          // The second term covers rounding, that of a float included.
          reach += equality.tolerance(number.doubleValue()) + 1e-6 * Math.abs(value);
        }
      }
    }
    return new Candidate(place, cells, shape, sum, reach);
  }

  private static Comparator<Candidate> order() {
    return Comparator.comparingInt(Candidate::shape)
        .thenComparingDouble(Candidate::sum)
        .thenComparingInt(Candidate::place);
  }

  private static boolean isFraction(Object leaf) {
    return leaf instanceof Number && !(leaf instanceof Long);
  }

  private static Stream<Object> leaves(@Nullable Object value) {
    if (value instanceof Cells.Struct struct) {
      return leaves(struct.fields());
    } else if (value instanceof Map<?, ?> map) {
      return Stream.concat(leaves(map.keySet()), leaves(map.values()));
    }
    return value instanceof Collection<?> all
        ? all.stream().flatMap(Pairing::leaves)
        : Stream.ofNullable(value);
  }
}
