package bikecount.assertions;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the search for a row's equal. Equal rows have the same hash of all that is compared
 * exactly, and close sums of the rest. Each place in a row has a weight of its own in both, so that
 * a debit and its credit do not cancel out, and a large value hides no small one.
 */
final class Sketches {
  private static final double HUGE = 1e290;

  /**
   * A row with its sketch.
   *
   * @param reach how far from this sum the sum of an equal row can be
   */
  record Sketch(int place, List<@Nullable Object> cells, long hash, double sum, double reach) {
    static final Comparator<Sketch> ORDER =
        Comparator.comparingLong(Sketch::hash)
            .thenComparingDouble(Sketch::sum)
            .thenComparingInt(Sketch::place);
  }

  /** A value that has no parts, at its place in a row. */
  private record Leaf(long place, Object value) {}

  private final Equality equality;

  /** For each place that holds a value with a tolerance, the sum of its values' reaches. */
  private final Map<Long, Double> scales = new HashMap<>();

  private Sketches(Equality equality) {
    this.equality = equality;
  }

  static Sketches of(Stream<List<@Nullable Object>> rows, Equality equality) {
    Sketches sketches = new Sketches(equality);
    rows.forEach(sketches::addToScales);
    return sketches;
  }

  private void addToScales(List<@Nullable Object> row) {
    for (Leaf leaf : leaves(row)) {
      Object value = leaf.value();
      if (Equality.isTime(value) || (value instanceof Number && !(value instanceof Long))) {
        scales.merge(leaf.place(), reach(value), Double::sum);
      }
    }
  }

  /** The rows' sketches, in their {@link Sketch#ORDER}. */
  List<Sketch> of(List<List<@Nullable Object>> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(i -> sketch(i, rows.get(i)))
        .sorted(Sketch.ORDER)
        .toList();
  }

  private Sketch sketch(int row, List<@Nullable Object> cells) {
    long hash = 0;
    double sum = 0;
    double reach = Double.MIN_NORMAL;
    for (Leaf leaf : leaves(cells)) {
      Double scale = scales.get(leaf.place());
      if (scale == null || !hasTolerance(leaf.value())) {
        hash += mixed(leaf.place() + leaf.value().hashCode());
      } else {
        double betweenOneAndTwo = 1 + (leaf.place() >>> 11) * 0x1p-53;
        sum += betweenOneAndTwo * Math.max(-HUGE, Math.min(value(leaf.value()) / scale, HUGE));
        reach += betweenOneAndTwo * (reach(leaf.value()) / scale);
      }
    }
    return new Sketch(row, cells, hash, sum, reach);
  }

  /** Whole numbers are exact, unless types are ignored and their place also holds fractions. */
  private boolean hasTolerance(Object leaf) {
    boolean exact = leaf instanceof Long && equality.options().types;
    return Equality.isTime(leaf) || (leaf instanceof Number && !exact);
  }

  /** The later terms cover rounding. */
  private double reach(Object leaf) {
    return Math.min(tolerance(leaf) * (1 + 1e-6), HUGE) + 1e-12 * Math.abs(value(leaf)) + 1e-100;
  }

  private double tolerance(Object leaf) {
    if (leaf instanceof Number number) {
      return equality.tolerance(Double.isFinite(number.doubleValue()) ? number.doubleValue() : 0);
    }
    return equality.options().time.toSeconds() + equality.options().time.toNanosPart() / 1e9;
  }

  private static List<Leaf> leaves(List<@Nullable Object> row) {
    List<Leaf> leaves = new ArrayList<>();
    visit(row, 1, (place, value) -> leaves.add(new Leaf(place, value)));
    return leaves;
  }

  private static double value(Object leaf) {
    if (leaf instanceof Number number) {
      // A float is compared by its digits.
      double value =
          leaf instanceof Float ? Double.parseDouble(leaf.toString()) : number.doubleValue();
      return Double.isFinite(value) ? Math.max(-HUGE, Math.min(value, HUGE)) : 0;
    }
    Instant time =
        leaf instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : (Instant) leaf;
    return time.getEpochSecond() + time.getNano() / 1e9;
  }

  /** A map has no order, so its keys share one place, and its values another. */
  private static void visit(@Nullable Object value, long place, BiConsumer<Long, Object> visitor) {
    if (value instanceof Cells.Struct struct) {
      visit(struct.fields(), place, visitor);
    } else if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        visit(list.get(i), mixed(place + i), visitor);
      }
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, entry) -> visit(Arrays.asList(key, entry), place, visitor));
    } else if (value != null) {
      visitor.accept(place, value);
    }
  }

  private static long mixed(long seed) {
    return new SplittableRandom(seed).nextLong();
  }
}
