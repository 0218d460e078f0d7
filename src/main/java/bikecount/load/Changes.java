package bikecount.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.aggregate;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_except;
import static org.apache.spark.sql.functions.array_repeat;
import static org.apache.spark.sql.functions.bit_xor;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import bikecount.load.Digests.Digest;
import bikecount.model.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Stored rows compared with fresh ones, key by key. A key has a list of rows on each side, because
 * a table from another writer may hold it more than once.
 */
final class Changes {
  static final String EDIT = "edit";
  static final String INSERT = "insert";
  static final String DELETE = "delete";
  private static final String UPDATE = "update";

  private static final Column STORED = col("stored");
  private static final Column FRESH = col("fresh");
  private static final Column AFTER = col("after");
  private static final Column UPDATED =
      size(FRESH).gt(0).and(size(array_except(STORED, FRESH)).gt(0));
  private static final Column CHANGED = UPDATED.or(size(AFTER).notEqual(size(STORED)));

  /**
   * What happens on one date.
   *
   * @param lacking the stored rows that the mode covers and the source lacks, deleted or not
   */
  record Day(
      String day,
      long before,
      long inserted,
      long updated,
      long deleted,
      long lacking,
      Digest after) {
    boolean changes() {
      return inserted + updated + deleted > 0;
    }
  }

  private final @Nullable Dataset<Row> keys;
  private final List<Day> days = new ArrayList<>();

  /** Takes the days that are known to stay as they are, and the compared keys of all others. */
  Changes(Map<String, Digest> untouched, @Nullable Dataset<Row> keys) {
    untouched.forEach((day, digest) -> days.add(new Day(day, digest.rows(), 0, 0, 0, 0, digest)));
    this.keys = keys;
    if (keys != null) {
      // Not cached: after a commit Delta would load the new version just to refresh that cache.
      byDay(keys).collectAsList().forEach(row -> days.add(day(row)));
    }
  }

  /**
   * Pairs the rows of each key, and says what the key holds afterwards.
   *
   * @param covered true of the dates on which the mode deletes
   * @param deletes false if a guard holds every delete back
   */
  static Dataset<Row> compare(
      Dataset<Row> stored, Dataset<Row> fresh, Column covered, Column deletes) {
    Column row = struct(Counts.columns());
    Column after =
        when(covered.and(deletes).or(size(STORED).equalTo(0)), FRESH)
            .when(size(FRESH).equalTo(0), STORED)
            .otherwise(array_repeat(FRESH.getItem(0), size(STORED)));
    return stored
        .withColumn("old", lit(true))
        .union(fresh.withColumn("old", lit(false)))
        .groupBy(Counts.DATE, Counts.LOOP)
        .agg(
            collect_list(when(col("old"), row)).as("stored"),
            collect_list(when(not(col("old")), row)).as("fresh"))
        .select(col("*"), after.as("after"), covered.as("covered"));
  }

  Stream<Day> byDay() {
    return days.stream();
  }

  /** The days that change. */
  Set<String> days() {
    return daysWhere(Day::changes);
  }

  Set<String> daysWhere(Predicate<Day> test) {
    return byDay().filter(test).map(Day::day).collect(toSet());
  }

  long total(ToLongFunction<Day> count) {
    return byDay().mapToLong(count).sum();
  }

  long rowsAfter() {
    return total(day -> day.after().rows());
  }

  Digests digestsAfter() {
    return new Digests(
        byDay().filter(day -> day.after().rows() > 0).collect(toMap(Day::day, Day::after)));
  }

  /** All that the changed days hold afterwards. */
  Dataset<Row> newRows() {
    return requireNonNull(keys)
        .filter(Days.among(days()))
        .select(explode(AFTER).as("row"))
        .select("row.*");
  }

  /** The rows for a MERGE, each marked with its {@link #EDIT}. */
  Dataset<Row> edits() {
    // A date that only gains rows would gain a second file. An idle update rewrites the first.
    Set<String> growing =
        daysWhere(day -> day.inserted() > 0 && day.updated() + day.deleted() == 0);
    Column idle = Days.among(growing).and(size(STORED).equalTo(1));
    Column insert = edit(INSERT, AFTER);
    Column edits =
        when(size(STORED).equalTo(0), array(insert))
            .when(size(AFTER).equalTo(0), array(edit(DELETE, STORED)))
            .when(size(AFTER).equalTo(size(STORED)), array(edit(UPDATE, AFTER)))
            // MERGE treats all copies of a key alike, so they all go and one comes back.
            .otherwise(array(edit(DELETE, STORED), insert));
    return requireNonNull(keys)
        .filter(CHANGED.or(idle))
        .select(explode(edits).as("one"))
        .select("one.edit", "one.row.*");
  }

  private static Column edit(String kind, Column rows) {
    return struct(lit(kind).as(EDIT), rows.getItem(0).as("row"));
  }

  private static Dataset<Row> byDay(Dataset<Row> keys) {
    return keys.groupBy(Days.of(col(Counts.DATE)))
        .agg(
            sum(size(STORED)),
            sum(greatest(size(AFTER).minus(size(STORED)), lit(0))),
            sum(UPDATED.cast("int")),
            sum(greatest(size(STORED).minus(size(AFTER)), lit(0))),
            sum(when(col("covered").and(size(FRESH).equalTo(0)), size(STORED)).otherwise(0)),
            sum(size(AFTER)),
            bit_xor(aggregate(AFTER, lit(0L), (hash, row) -> hash.bitwiseXOR(Digests.hash(row)))));
  }

  private static Day day(Row row) {
    return new Day(
        row.getString(0),
        row.getLong(1),
        row.getLong(2),
        row.getLong(3),
        row.getLong(4),
        row.getLong(5),
        new Digest(row.getLong(6), row.getLong(7)));
  }
}
