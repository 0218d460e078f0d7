package bikecount.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import bikecount.model.Notes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole table of counts as loops by days. Nothing in it depends on the order of the table's rows.
 *
 * @param loops in the order of their numbers
 * @param notes those given, and those that stand for the renumbered loops
 */
public record Grid(
    Timeline dates,
    List<Loop> loops,
    List<Street> streets,
    Notes notes,
    List<Renumbering> renumbered) {
  public static Grid of(List<Count> counts, Notes notes) {
    Grid asNoted = of(counts, notes, List.of());
    List<Renumbering> found = Renumbering.in(asNoted);
    return found.isEmpty() ? asNoted : of(counts, Renumbering.addTo(notes, found), found);
  }

  private static Grid of(List<Count> counts, Notes notes, List<Renumbering> renumbered) {
    Map<String, List<Count>> byLoop = new HashMap<>();
    BitSet stored = new BitSet();
    for (Count count : counts) {
      String loop = count.texts().loop();
      String owner =
          notes.hasSameAs(loop)
              ? notes.owner(loop, LocalDate.ofEpochDay(count.date())).orElse(loop)
              : loop;
      byLoop.computeIfAbsent(owner, first -> new ArrayList<>()).add(count);
      stored.set(count.date());
    }
    Timeline dates = new Timeline(stored);
    List<Loop> loops = new ArrayList<>();
    for (String number : byLoop.keySet().stream().sorted(Loop.BY_NUMBER).toList()) {
      loops.add(Loop.of(loops.size(), number, dates, byLoop.remove(number), notes));
    }
    return new Grid(dates, loops, Street.of(loops, notes), notes, renumbered);
  }

  /** The grid as it was on this date. */
  Grid upTo(LocalDate last) {
    return of(
        loops.stream().flatMap(loop -> loop.counts(dates.from(last.toEpochDay() + 1))).toList(),
        notes,
        renumbered);
  }

  /** Null if the table has no count. */
  public @Nullable LocalDate firstDate() {
    return loops.isEmpty() ? null : dates.date(0);
  }

  public @Nullable LocalDate lastDate() {
    return loops.isEmpty() ? null : dates.date(dates.size() - 1);
  }

  Street streetOf(Loop loop) {
    return streets.stream()
        .filter(street -> street.loops().contains(loop))
        .findFirst()
        .orElseThrow();
  }

  /** The other loop of a street that has two, and otherwise the loop itself. */
  Loop otherDirection(Loop loop) {
    List<Loop> both = streetOf(loop).loops();
    return both.size() == 2 ? both.get(1 - both.indexOf(loop)) : loop;
  }

  /**
   * For each day, its rows' commonest holiday or, without a row, that of the nearest rows on both
   * sides if they agree.
   */
  List<@Nullable String> holidays() {
    List<@Nullable String> holidays = new ArrayList<>();
    for (int day : storedDays().toArray()) {
      Map<String, Long> names =
          loops.stream()
              .filter(loop -> loop.isStored(day))
              .map(loop -> requireNonNull(loop.texts()[day]).holiday())
              .filter(Objects::nonNull)
              .collect(groupingBy(name -> name, TreeMap::new, Collectors.counting()));
      String name =
          names.isEmpty()
              ? null
              : Collections.max(names.entrySet(), Map.Entry.comparingByValue()).getKey();
      boolean agree = day > 0 && Objects.equals(name, holidays.get(holidays.size() - 1));
      holidays.addAll(Collections.nCopies(day - holidays.size(), agree ? name : null));
      holidays.add(name);
    }
    return holidays;
  }

  /** The table's own dates. */
  IntStream storedDays() {
    return dates.days().filter(day -> loops.stream().anyMatch(loop -> loop.isStored(day)));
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
