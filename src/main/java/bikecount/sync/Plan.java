package bikecount.sync;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.lit;

import bikecount.sync.Comparison.Day;
import bikecount.table.Commit;
import bikecount.table.Manifest.Digest;
import bikecount.table.RowChanges;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * What a write would do to a table.
 *
 * @param byDay each date that the table has, before or after
 * @param days the dates that are written: those that change, and those that are damaged
 * @param rows all that those dates hold afterwards
 * @param edits only the rows that change, for a MERGE
 * @param overwritten the keys whose stored row is deleted, or whose measure changes
 */
record Plan(
    List<Day> byDay,
    Set<String> days,
    Dataset<Row> rows,
    Dataset<Row> edits,
    Dataset<Row> overwritten) {
  /** For a table that does not exist yet. */
  static Plan toCreate(Dataset<Row> rows, List<Digest> digests) {
    return new Plan(
        digests.stream().map(Day::created).toList(),
        digests.stream().map(Digest::day).collect(toSet()),
        rows,
        rows.withColumn(Commit.EDIT, lit(Commit.INSERT)),
        rows.limit(0));
  }

  /** Takes the dates that are known to stay as they are, and the comparison of all others. */
  static Plan toChange(List<Digest> kept, Comparison others, Set<String> damaged) {
    List<Day> byDay = ListUtils.union(kept.stream().map(Day::kept).toList(), others.byDay());
    Set<String> days = new HashSet<>(damaged);
    byDay.stream().filter(Day::changes).forEach(day -> days.add(day.day()));
    return new Plan(byDay, days, others.rowsAfter(days), others.edits(), others.overwritten());
  }

  static Plan toKeep(List<Digest> kept, Dataset<Row> rows) {
    Dataset<Row> none = rows.limit(0);
    return new Plan(kept.stream().map(Day::kept).toList(), Set.of(), none, none, none);
  }

  Set<String> daysWhere(Predicate<Day> test) {
    return byDay.stream().filter(test).map(Day::day).collect(toSet());
  }

  long total(ToLongFunction<Day> count) {
    return byDay.stream().mapToLong(count).sum();
  }

  RowChanges changes() {
    return new RowChanges(total(Day::inserted), total(Day::updated), total(Day::deleted));
  }

  long rowsAfter() {
    return total(day -> day.after().rows());
  }

  List<Digest> digestsAfter() {
    return byDay.stream().map(Day::after).filter(day -> day.rows() > 0).toList();
  }
}
