package bikecount.sync;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import bikecount.sync.Comparison.Day;
import bikecount.table.Change;
import bikecount.table.Manifest.Digest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * What happens on each date of a table. Without a comparison, no stored row is touched.
 *
 * @param damaged the days that are written again whatever they hold
 */
record Changes(List<Day> byDay, @Nullable Comparison comparison, Set<String> damaged)
    implements Change {
  /** Takes the days that are known to stay as they are, and the comparison of all others. */
  static Changes of(List<Digest> untouched, @Nullable Comparison comparison, Set<String> damaged) {
    List<Day> days = new ArrayList<>(comparison == null ? List.of() : comparison.byDay());
    untouched.forEach(day -> days.add(new Day(day.rows(), 0, 0, 0, 0, day)));
    return new Changes(days, comparison, damaged);
  }

  @Override
  public Set<String> days() {
    Set<String> days = new HashSet<>(damaged);
    days.addAll(daysWhere(day -> day.inserted() + day.updated() + day.deleted() > 0));
    return days;
  }

  Set<String> daysWhere(Predicate<Day> test) {
    return byDay.stream().filter(test).map(Day::day).collect(toSet());
  }

  long total(ToLongFunction<Day> count) {
    return byDay.stream().mapToLong(count).sum();
  }

  @Override
  public long rowsAfter() {
    return total(day -> day.after().rows());
  }

  List<Digest> digestsAfter() {
    return byDay.stream().map(Day::after).filter(day -> day.rows() > 0).toList();
  }

  @Override
  public Dataset<Row> newRows() {
    return requireNonNull(comparison).rowsAfter(days());
  }

  @Override
  public Dataset<Row> edits() {
    return requireNonNull(comparison).edits();
  }
}
