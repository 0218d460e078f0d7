package bikecount.analysis;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.faults.OddDays;
import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Grid;
import bikecount.notes.Note;
import bikecount.notes.Notes;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Counts of the loops l from 0, on the days d from Monday 2 January 2023, which need no Spark. */
public final class MadeUp {
  /** NaN is no row. */
  public interface Total {
    double of(int l, int d);
  }

  private final double[][] totals;
  private final List<Note> notes = new ArrayList<>();
  private IntFunction<String> labels = l -> "Pont";

  private MadeUp(int loops, int days, Total total) {
    totals =
        IntStream.range(0, loops)
            .mapToObj(l -> IntStream.range(0, days).mapToDouble(d -> total.of(l, d)).toArray())
            .toArray(double[][]::new);
  }

  /** Each loop is a street alone. */
  public static MadeUp loops(int loops, int days, Total total) {
    return new MadeUp(loops, days, total);
  }

  /** Each loop counts 1,000 a day, and half of that on every 11th day, when it rains. */
  public static MadeUp loops(int loops, int days) {
    return loops(loops, days, (l, d) -> d % 11 == 0 ? 500 : 1000);
  }

  /** The loops 0 and 1 are a street, as are 2 and 3, and so on. */
  public MadeUp paired() {
    return labelled(l -> "Rue " + l / 2 + (l % 2 == 0 ? " vers Nord" : " vers Sud"));
  }

  public MadeUp labelled(IntFunction<String> label) {
    labels = label;
    return this;
  }

  /** Both days are included. */
  public MadeUp change(int loop, int first, int last, Total total) {
    IntStream.rangeClosed(first, last).forEach(d -> totals[loop][d] = total.of(loop, d));
    return this;
  }

  public MadeUp times(int loop, int first, int last, double factor) {
    return change(loop, first, last, (l, d) -> factor * totals[l][d]);
  }

  public MadeUp silent(int loop, int first, int last) {
    return times(loop, first, last, Double.NaN);
  }

  public MadeUp allTimes(int first, int last, double factor) {
    IntStream.range(0, totals.length).forEach(l -> times(l, first, last, factor));
    return this;
  }

  /** Adds a note on loops that are joined by a plus. A day that is null is open. */
  public MadeUp note(String loops, Integer first, Integer last, Note.Kind kind, String value) {
    for (String loop : loops.split("\\+", -1)) {
      notes.add(
          new Note(
              loop,
              first == null ? null : day(first),
              last == null ? null : day(last),
              kind,
              value,
              "Why",
              loops));
    }
    return this;
  }

  public List<Count> counts() {
    List<Count> counts = new ArrayList<>();
    for (int l = 0; l < totals.length; l++) {
      Count.Texts texts = new Count.Texts("" + l, labels.apply(l), "Hors Vacances");
      for (int d = 0; d < totals[l].length; d++) {
        if (!Double.isNaN(totals[l][d])) {
          counts.add(new Count(texts, (int) day(d).toEpochDay(), Math.round(totals[l][d]), 0));
        }
      }
    }
    return counts;
  }

  public Grid grid() {
    return Grid.of(counts(), Notes.of(notes));
  }

  public City city() {
    return City.of(grid());
  }

  /** Some columns of a view's rows, with each date as its d. */
  public List<String> rows(View<?> view, String... columns) {
    return rows(grid(), view, columns);
  }

  public static List<String> rows(Grid grid, View<?> view, String... columns) {
    List<String> names = view.fields().stream().map(View.Field::name).toList();
    List<String> wanted = columns.length == 0 ? names : List.of(columns);
    return view.cells(City.of(grid))
        .map(
            row ->
                wanted.stream()
                    .map(column -> text(row.get(names.indexOf(column))))
                    .collect(joining(" ")))
        .toList();
  }

  private static String text(Object cell) {
    if (cell instanceof LocalDate date) {
      return "" + ChronoUnit.DAYS.between(day(0), date);
    }
    return "" + cell;
  }

  /** The estimated rows of a view of days, as "loop d total". */
  public List<String> estimates(View<?> view) {
    return rows(view, "loop_number", "date", "total", "estimated").stream()
        .filter(row -> row.endsWith("true"))
        .map(row -> row.replace(" true", ""))
        .toList();
  }

  public static LocalDate day(int d) {
    return MadeUpCounts.day(d);
  }

  /** A factor near 1, which is the same for the same loop and day. */
  public static double noise(int l, int d, double spread) {
    return Math.exp(spread * new SplittableRandom(100_000L * l + d).nextGaussian());
  }

  /** The rule by which each odd day of a loop was found. */
  public Map<Integer, OddDays.Rule> oddDays(int loop) {
    MendedLoop mended = city().loops().get(loop);
    return IntStream.range(0, totals[loop].length)
        .boxed()
        .filter(d -> mended.oddBy(d) != null)
        .collect(toMap(d -> d, mended::oddBy));
  }
}
