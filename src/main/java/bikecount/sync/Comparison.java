package bikecount.sync;

import static org.apache.spark.sql.functions.aggregate;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_except;
import static org.apache.spark.sql.functions.array_max;
import static org.apache.spark.sql.functions.array_repeat;
import static org.apache.spark.sql.functions.bit_xor;
import static org.apache.spark.sql.functions.bool_or;
import static org.apache.spark.sql.functions.coalesce;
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
import java.util.ArrayList;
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
record Comparison(Shape shape, Dataset<Row> keys, Dataset<Row> fresh, Mandate mandate) {
  private static final Column STORED = col("stored");
  private static final Column FRESH = col("fresh");
  private static final Column AFTER = col("after");
  private static final Column COVERED = col(Mandate.COVERED);

  /**
   * What happens on one date.
   *
   * @param absentFromSource the covered rows that the source lacks, deleted or not
   * @param otherInSource the stored rows for which the source has other values, updated or not
   * @param overwritten the stored rows that are deleted, or whose measure changes
   */
  record Day(
      long before,
      long inserted,
      long updated,
      long deleted,
      long absentFromSource,
      long otherInSource,
      long overwritten,
      Digest after) {
    static Day created(Digest day) {
      return new Day(0, day.rows(), 0, 0, 0, 0, 0, day);
    }

    static Day kept(Digest day) {
      return new Day(day.rows(), 0, 0, 0, 0, 0, 0, day);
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
    return of(shape, stored, fresh, Mandate.MIRROR);
  }

  /** Pairs the rows of each key, and says what the key holds afterwards. */
  static Comparison of(Shape shape, Dataset<Row> stored, Dataset<Row> fresh, Mandate mandate) {
    Dataset<Row> pairs = pair(shape, mandate.markCovered(stored, shape), fresh);
    if (mandate.keepsDetails()) {
      pairs = pairs.withColumn("fresh", freshWithStoredDetails(shape));
    }
    Column mayGo = COVERED.and(lit(mandate.mayDelete()));
    Column mayChange = size(FRESH).gt(0).and(lit(mandate.mayChange()));
    Column after =
        when(size(STORED).equalTo(0).or(mayGo), FRESH)
            .when(mayChange, array_repeat(FRESH.getItem(0), size(STORED)))
            .otherwise(STORED);
    return new Comparison(shape, pairs.withColumn("after", after), fresh, mandate);
  }

  private static Dataset<Row> pair(Shape shape, Dataset<Row> marked, Dataset<Row> fresh) {
    Column row = struct(shape.columns());
    return marked
        .withColumn("old", lit(true))
        .unionByName(fresh.withColumn(Mandate.COVERED, lit(false)).withColumn("old", lit(false)))
        .groupBy(shape.keyColumns())
        .agg(
            collect_list(when(col("old"), row)).as("stored"),
            collect_list(when(not(col("old")), row)).as("fresh"),
            bool_or(COVERED).as(Mandate.COVERED));
  }

  /** A key's fresh row, with the stored value for each detail that it lacks. */
  private static Column freshWithStoredDetails(Shape shape) {
    List<Column> cells = new ArrayList<>();
    for (String name : shape.schema().fieldNames()) {
      Column cell = FRESH.getItem(0).getField(name);
      if (shape.isDetail(name)) {
        cell = coalesce(cell, array_max(STORED.getField(name)));
      }
      cells.add(cell.as(name));
    }
    return when(size(FRESH).gt(0), array(struct(cells.toArray(Column[]::new)))).otherwise(FRESH);
  }

  /** Not cached: after a commit Delta would load the new version just to refresh that cache. */
  List<Day> byDay() {
    Dataset<Row> days =
        keys.groupBy(Days.of(shape.date()).as("day"))
            .agg(
                sum(size(STORED)).as("before"),
                sum(greatest(size(AFTER).minus(size(STORED)), lit(0))).as("inserted"),
                sum(differsFrom(AFTER).cast("int")).as("updated"),
                sum(greatest(size(STORED).minus(size(AFTER)), lit(0))).as("deleted"),
                sum(when(COVERED.and(size(FRESH).equalTo(0)), size(STORED)).otherwise(0))
                    .as("absent"),
                sum(differsFrom(FRESH).cast("int")).as("other"),
                sum(isOverwritten().cast("int")).as("overwritten"),
                sum(size(AFTER)).as("rows"),
                bit_xor(aggregate(AFTER, lit(0L), (all, row) -> all.bitwiseXOR(hash(shape, row))))
                    .as("hash"));
    return days.collectAsList().stream().map(Comparison::day).toList();
  }

  private static Day day(Row sums) {
    return new Day(
        sums.getAs("before"),
        sums.getAs("inserted"),
        sums.getAs("updated"),
        sums.getAs("deleted"),
        sums.getAs("absent"),
        sums.getAs("other"),
        sums.getAs("overwritten"),
        digest(sums));
  }

  Dataset<Row> rowsAfter(Set<String> days) {
    Column wanted = Days.among(shape.date(), days);
    return mandate.replacesDates()
        ? fresh.filter(wanted).select(shape.columns())
        : keys.filter(wanted).select(explode(AFTER).as("row")).select("row.*");
  }

  /** The keys whose stored row is deleted, or whose measure changes. */
  Dataset<Row> overwritten() {
    return keys.filter(isOverwritten()).select(shape.keyColumns());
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
    return keys.filter(differsFrom(AFTER).or(size(AFTER).notEqual(size(STORED))))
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

  /** True of a key that has these rows, and a stored one that is not among them. */
  private static Column differsFrom(Column rows) {
    return size(rows).gt(0).and(size(array_except(STORED, rows)).gt(0));
  }

  private Column isOverwritten() {
    String measure = shape.measure();
    return size(array_except(STORED.getField(measure), AFTER.getField(measure))).gt(0);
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
