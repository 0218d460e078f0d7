package bikecount.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A whole table of counts as loops by days. Nothing in it depends on the order of the table's rows.
 *
 * @param loops in the order of their numbers
 */
public record Grid(Timeline dates, List<Loop> loops, List<Street> streets) {
  public static Grid of(Iterator<Count> counts) {
    Map<String, List<Count>> byLoop = new HashMap<>();
    BitSet stored = new BitSet();
    counts.forEachRemaining(
        count -> {
          byLoop.computeIfAbsent(count.texts().loop(), first -> new ArrayList<>()).add(count);
          stored.set(count.date());
        });
    Timeline dates = new Timeline(stored);
    List<Loop> loops = new ArrayList<>();
    for (String number : byLoop.keySet().stream().sorted(Loop.BY_NUMBER).toList()) {
      loops.add(Loop.of(loops.size(), number, dates, byLoop.remove(number)));
    }
    return new Grid(dates, loops, Street.of(loops));
  }

  /** Null if the table has no count. */
  public @Nullable LocalDate firstDate() {
    return loops.isEmpty() ? null : dates.date(0);
  }

  public @Nullable LocalDate lastDate() {
    return loops.isEmpty() ? null : dates.date(dates.size() - 1);
  }

  /** Some work's result for each loop, by its place. */
  <T> List<T> map(Function<Loop, T> work) {
    return loops.stream().map(work).toList();
  }

  /** For each day, the median over the loops of a value, which is NaN for a loop that has none. */
  double[] medians(Function<Loop, double[]> values) {
    List<double[]> byLoop = map(values);
    return dates.values(
        day -> true, day -> Median.of(byLoop.stream().mapToDouble(loop -> loop[day])));
  }
}
