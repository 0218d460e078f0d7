package bikecount.analysis.grid;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One loop, the two directions at one place, or the loops that a note joins.
 *
 * @param loops in the order of their numbers
 */
public record Street(String name, List<Loop> loops) {
  /**
   * Without a name, it takes the one in its first loop's label, else that label, else its number.
   */
  static Street of(@Nullable String name, List<Loop> loops) {
    List<Loop> inOrder = loops.stream().sorted(Comparator.comparingInt(Loop::index)).toList();
    Loop first = inOrder.get(0);
    String usual =
        Label.of(first).map(Label::name).orElse(requireNonNullElse(first.label(), first.number()));
    return new Street(requireNonNullElse(name, usual).replace('_', ' '), inOrder);
  }

  public String id() {
    return loops.stream().map(Loop::number).collect(joining("+"));
  }
}
