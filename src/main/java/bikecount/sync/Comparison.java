package bikecount.sync;

import static org.apache.spark.sql.functions.aggregate;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_except;
import static org.apache.spark.sql.functions.array_repeat;
import static org.apache.spark.sql.functions.bit_xor;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.model.Shape;
import bikecount.table.Commit;
import bikecount.table.Days;
import bikecount.table.Manifest.Digest;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Stored rows compared with fresh ones, key by key. A key has a list of rows on each side, because
 * a table from another writer may hold it more than once.
 */
record Comparison(Shape shape, Dataset<Row> keys) {
  private static final Column STORED = col("stored");
  private static final Column FRESH = col("fresh");
  private static final Column AFTER = col("after");
  private static final Column UPDATED =
      size(FRESH).gt(0).and(size(array_except(STORED, FRESH)).gt(0));

  /**
   * What happens on one date.
   *
   * @param absentFromSource the stored rows that the mode covers and the source lacks, deleted or
   *     not
   */
  record Day(
      long before, long inserted, long updated, long deleted, long absentFromSource, Digest after) {
    static Day created(Digest day) {
      return new Day(0, day.rows(), 0, 0, 0, day);
    }

    static Day kept(Digest day) {
      return new Day(day.rows(), 0, 0, 0, 0, day);
    }

    String day() {
      return after.day();
    }

    boolean changes() {
      return inserted + updated + deleted > 0;
    }
  }

  /** For a table that is to hold exactly the fresh rows. */
  static Comparison mirroring(Shape shape, Dataset<Row> stored, Dataset<Row> fresh) {
    return of(shape, stored, fresh, lit(true), lit(true));
  }

  /**
   * Pairs the rows of each key, and says what the key holds afterwards.
   *
   * @param covered true of the dates on which the mode deletes
   * @param deletes false if a guard holds every delete back
   */
  static Comparison of(
      Shape shape, Dataset<Row> stored, Dataset<Row> fresh, Column covered, Column deletes) {
    Column row = struct(shape.columns());
    Column after =
        when(covered.and(deletes).or(size(STORED).equalTo(0)), FRESH)
            .when(size(FRESH).equalTo(0), STORED)
            .otherwise(array_repeat(FRESH.getItem(0), size(STORED)));
    return new Comparison(
        shape,
        stored
            .withColumn("old", lit(true))
            .union(fresh.withColumn("old", lit(false)))
            .groupBy(shape.keyColumns())
            .agg(
                collect_list(when(col("old"), row)).as("stored"),
                collect_list(when(not(col("old")), row)).as("fresh"))
            .select(col("*"), after.as("after"), covered.as("covered")));
  }

  /** Not cached: after a commit Delta would load the new version just to refresh that cache. */
  List<Day> byDay() {
    return keys
        .groupBy(Days.of(shape.date()).as("day"))
        .agg(
            sum(size(STORED)).as("before"),
            sum(greatest(size(AFTER).minus(size(STORED)), lit(0))).as("inserted"),
            sum(UPDATED.cast("int")).as("updated"),
            sum(greatest(size(STORED).minus(size(AFTER)), lit(0))).as("deleted"),
            sum(when(col("covered").and(size(FRESH).equalTo(0)), size(STORED)).otherwise(0))
                .as("absent"),
            sum(size(AFTER)).as("rows"),
            bit_xor(aggregate(AFTER, lit(0L), (all, row) -> all.bitwiseXOR(hash(shape, row))))
                .as("hash"))
        .collectAsList()
        .stream()
        .map(
            day ->
                new Day(
                    day.getAs("before"),
                    day.getAs("inserted"),
                    day.getAs("updated"),
                    day.getAs("deleted"),
                    day.getAs("absent"),
                    digest(day)))
        .toList();
  }

  Dataset<Row> rowsAfter(Set<String> days) {
    return keys.filter(Days.among(shape.date(), days))
        .select(explode(AFTER).as("row"))
        .select("row.*");
  }

  /** The rows for a MERGE. */
  Dataset<Row> edits() {
    Column insert = edit(Commit.INSERT, AFTER);
    Column edits =
        when(size(STORED).equalTo(0), array(insert))
            .when(size(AFTER).equalTo(0), array(edit(Commit.DELETE, STORED)))
            .when(size(AFTER).equalTo(size(STORED)), array(edit(Commit.UPDATE, AFTER)))
            // MERGE treats all copies of a key alike, so they all go and one comes back.
            .otherwise(array(edit(Commit.DELETE, STORED), insert));
    return keys.filter(UPDATED.or(size(AFTER).notEqual(size(STORED))))
        .select(explode(edits).as("one"))
        .select("one.edit", "one.row.*");
  }

  static List<Digest> digests(Shape shape, Dataset<Row> rows) {
    return rows
        .groupBy(shape.date())
        .agg(count(lit(1)).as("rows"), bit_xor(hash(shape, struct(shape.columns()))).as("hash"))
        .select(Days.of(shape.date()).as("day"), col("rows"), col("hash"))
        .collectAsList()
        .stream()
        .map(Comparison::digest)
        .toList();
  }

  /** Spark's hash skips a null, so where the nulls are goes in too. */
  private static Column hash(Shape shape, Column row) {
    return xxhash64(
        Stream.of(shape.schema().fieldNames())
            .map(row::getField)
            .flatMap(value -> Stream.of(value.isNull(), value))
            .toArray(Column[]::new));
  }

  private static Digest digest(Row day) {
    return new Digest(day.getAs("day"), day.getAs("rows"), day.getAs("hash"));
  }

  private static Column edit(String kind, Column rows) {
    return struct(lit(kind).as(Commit.EDIT), rows.getItem(0).as("row"));
  }
}
