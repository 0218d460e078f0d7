package bikecount.analysis.grid;

import bikecount.notes.Notes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole table of counts as loops by days. Nothing in it depends on the order of the table's rows.
 */
public final class Grid {
  private final Timeline dates;
  private final BitSet storedDays = new BitSet();
  private final List<Loop> loops = new ArrayList<>();
  private final List<Street> streets;
  private final Street[] streetByLoop;
  private final Notes notes;
  private final List<Renumbering> renumbered;

  public static Grid of(List<Count> counts, Notes notes) {
    Grid asNoted = new Grid(counts, notes, List.of());
    List<Renumbering> found = Renumbering.in(asNoted);
    return found.isEmpty() ? asNoted : new Grid(counts, Renumbering.addTo(notes, found), found);
  }

  private Grid(List<Count> counts, Notes notes, List<Renumbering> renumbered) {
    this.notes = notes;
    this.renumbered = renumbered;
    Map<String, List<Count>> byLoop = new HashMap<>();
    BitSet stored = new BitSet();
    for (Count count : counts) {
      byLoop.computeIfAbsent(owner(count, notes), first -> new ArrayList<>()).add(count);
      stored.set(count.date());
    }
    dates = new Timeline(stored);
    stored.stream().map(dates::from).forEach(storedDays::set);
    for (String number : byLoop.keySet().stream().sorted(Loop.BY_NUMBER).toList()) {
      loops.add(new Loop(loops.size(), number, dates, byLoop.remove(number), notes));
    }
    streets = Streets.of(loops, notes);
    streetByLoop = new Street[loops.size()];
    for (Street street : streets) {
      for (Loop loop : street.loops()) {
        streetByLoop[loop.index()] = street;
      }
    }
  }

  private static String owner(Count count, Notes notes) {
    String loop = count.texts().loop();
    return notes.hasSameAs(loop)
        ? notes.owner(loop, LocalDate.ofEpochDay(count.date())).orElse(loop)
        : loop;
  }

  /** The grid as it was on this date. */
  public Grid upTo(LocalDate last) {
    int end = dates.from(last.toEpochDay() + 1);
    return new Grid(
        loops.stream().flatMap(loop -> loop.countsBefore(end)).toList(), notes, renumbered);
  }

  public Timeline dates() {
    return dates;
  }

  /** In the order of their numbers. */
  public List<Loop> loops() {
    return loops;
  }

  /** In the order of their first loops. */
  public List<Street> streets() {
    return streets;
  }

  /** Those given, and those that stand for the renumbered loops. */
  public Notes notes() {
    return notes;
  }

  public List<Renumbering> renumbered() {
    return renumbered;
  }

  /** Null, like the last, if the table has no count. */
  public @Nullable LocalDate firstDate() {
    return loops.isEmpty() ? null : dates.date(0);
  }

  public @Nullable LocalDate lastDate() {
    return loops.isEmpty() ? null : dates.date(dates.lastDay());
  }

  /** The table's own dates. */
  public IntStream storedDays() {
    return storedDays.stream();
  }

  public Street streetOf(Loop loop) {
    return streetByLoop[loop.index()];
  }

  /** The other loop of a street that has two. */
  public Optional<Loop> otherDirection(Loop loop) {
    List<Loop> both = streetOf(loop).loops();
    return both.size() == 2 ? Optional.of(both.get(1 - both.indexOf(loop))) : Optional.empty();
  }

  /** Some work's result for each loop, by its index. */
  public <T> List<T> map(Function<Loop, T> work) {
    return loops.stream().map(work).toList();
  }

  /** For each day, the median over the loops of a value, which is NaN for a loop that has none. */
  public double[] medians(Function<Loop, double[]> valuesOf) {
    return acrossLoops(valuesOf, (values, day) -> Median.of(DoubleStream.of(values)));
  }

  /** The same for any figure, which takes the values of the loops that have one, and the day. */
  double[] acrossLoops(
      Function<Loop, double[]> valuesOf, ToDoubleBiFunction<double[], Integer> figure) {
    List<DoubleStream.Builder> byDay =
        Stream.generate(DoubleStream::builder).limit(dates.size()).toList();
    for (Loop loop : loops) {
      double[] values = valuesOf.apply(loop);
      for (int day = 0; day < values.length; day++) {
        if (!Double.isNaN(values[day])) {
          byDay.get(day).add(values[day]);
        }
      }
    }
    return dates.values(day -> figure.applyAsDouble(byDay.get(day).build().toArray(), day));
  }
}
