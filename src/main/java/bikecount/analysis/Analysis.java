package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.unix_date;

import bikecount.model.Counts;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The bridge between Spark and the plain functions of this package. Spark reads the table and sums
 * hours into days. Then one task gets the whole city as a {@link Grid}, which is small.
 *
 * @param counts of either grain
 */
public record Analysis(Dataset<Row> counts) {
  /** Other writers may store rows that are no count of any loop on any day. */
  static final Column IS_COUNT =
      col(Counts.LOOP)
          .isNotNull()
          .and(col(Counts.TOTAL).geq(0))
          .and(col(Counts.DATE).between(Counts.FIRST_DATE, Counts.LAST_DATE))
          .eqNullSafe(true);

  public Dataset<Row> unusable() {
    return counts.filter(not(IS_COUNT));
  }

  /**
   * Pure and lazy. Dates travel as numbers, since the class that a row needs for one depends on the
   * session.
   */
  public Dataset<Row> frame(View view) {
    StructType travelling =
        StructType.fromDDL(view.columns().replaceAll("(\\w) date\\b", "$1 int"));
    View.Work<Stream<List<@Nullable Object>>> work = view.rows();
    MapPartitionsFunction<Row, Row> task =
        days -> work.on(grid(days)).map(Analysis::row).iterator();
    return days()
        .mapPartitions(task, Encoders.row(travelling))
        .select(
            Stream.of(StructType.fromDDL(view.columns()).fields())
                .map(
                    field ->
                        field.dataType().equals(DataTypes.DateType)
                            ? date_from_unix_date(col(field.name())).as(field.name())
                            : col(field.name()))
                .toArray(Column[]::new));
  }

  /** Runs some work whose result is small by construction, and brings that to the driver. */
  public <T extends Serializable> T result(View.Work<T> work) {
    MapPartitionsFunction<Row, byte[]> task =
        days -> List.of(SerializationUtils.serialize(work.on(grid(days)))).iterator();
    List<byte[]> results = days().mapPartitions(task, Encoders.BINARY()).collectAsList();
    // Spark starts no task for a table that it knows to be empty.
    return results.isEmpty()
        ? work.on(grid(Collections.emptyIterator()))
        : SerializationUtils.deserialize(results.get(0));
  }

  /** A row for each loop and date, in one partition behind one shuffle. */
  private Dataset<Row> days() {
    Dataset<Row> rows = counts.filter(IS_COUNT);
    boolean hourly = List.of(counts.columns()).contains(Counts.HOUR);
    Dataset<Row> days =
        (hourly
                ? rows.groupBy(Counts.LOOP, Counts.DATE, Counts.LABEL, Counts.HOLIDAY)
                    .agg(sum(Counts.TOTAL).as(Counts.TOTAL), count(lit(1)).as("hours"))
                : rows.withColumn("hours", lit(0)))
            .select(
                col(Counts.LOOP).cast("string"),
                col(Counts.LABEL).cast("string"),
                col(Counts.HOLIDAY).cast("string"),
                unix_date(col(Counts.DATE)).as(Counts.DATE),
                col(Counts.TOTAL).cast("long"),
                col("hours").cast("int"));
    return hourly ? days.coalesce(1) : days.repartition(1);
  }

  private static Grid grid(Iterator<Row> days) {
    Map<Count.Texts, Count.Texts> known = new HashMap<>();
    return Grid.of(
        IteratorUtils.transformedIterator(
            days,
            day ->
                new Count(
                    known.computeIfAbsent(
                        new Count.Texts(day.getString(0), day.getString(1), day.getString(2)),
                        first -> first),
                    day.getInt(3),
                    day.getLong(4),
                    day.getInt(5))));
  }

  private static Row row(List<@Nullable Object> cells) {
    cells.replaceAll(
        cell -> cell instanceof LocalDate date ? (Object) (int) date.toEpochDay() : cell);
    cells.replaceAll(
        cell -> cell instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : cell);
    return RowFactory.create(cells.toArray());
  }
}
