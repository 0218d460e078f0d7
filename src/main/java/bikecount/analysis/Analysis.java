package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sum;

import bikecount.model.BuiltInNotes;
import bikecount.model.Counts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * The bridge between Spark and the plain functions of this package. Spark reads the table and sums
 * hours into days. Then one task gets the whole city as a {@link Grid}, which is small.
 */
public final class Analysis {

  /** Other writers may store rows that are no count of any loop on any day. */
  static final Column IS_COUNT =
      col(Counts.LOOP)
          .isNotNull()
          .and(col(Counts.TOTAL).geq(0))
          .and(col(Counts.DATE).between(Counts.FIRST_DATE, Counts.LAST_DATE))
          .eqNullSafe(true);

  private final Dataset<Row> counts;
  private final BuiltInNotes builtIn;
  private final @Nullable Dataset<Row> notes;
  private final CollectionAccumulator<String> warnings;
  private final Set<String> taken = new HashSet<>();

  /**
   * Takes counts of either grain.
   *
   * @param notes the user's, in the columns of their view and the order of their lines
   */
  public Analysis(Dataset<Row> counts, BuiltInNotes builtIn, @Nullable Dataset<Row> notes) {
    this.counts = counts;
    this.builtIn = builtIn;
    this.notes = notes;
    warnings = counts.sparkSession().sparkContext().collectionAccumulator();
  }

  public Dataset<Row> counts() {
    return counts;
  }

  public Dataset<Row> unusable() {
    return counts.filter(not(IS_COUNT));
  }

  /** Pure and lazy. */
  public Dataset<Row> frame(View view) {
    View.Work<Stream<List<@Nullable Object>>> work = view.rows();
    CityTask task = new CityTask(builtIn, warnings);
    MapPartitionsFunction<Row, Row> cells =
        rows -> work.on(task.analyse(rows)).map(Analysis::row).iterator();
    return withDates(
        rows().mapPartitions(cells, Encoders.row(travelling(view.columns()))), view.columns());
  }

  /** Runs some work whose result is small by construction, and brings that to the driver. */
  public <T extends Serializable> T result(View.Work<T> work) {
    CityTask task = new CityTask(builtIn, warnings);
    MapPartitionsFunction<Row, byte[]> bytes =
        rows -> List.of(SerializationUtils.serialize(work.on(task.analyse(rows)))).iterator();
    List<byte[]> results = rows().mapPartitions(bytes, Encoders.BINARY()).collectAsList();
    // Spark starts no task for a table that it knows to be empty.
    return results.isEmpty()
        ? work.on(task.analyse(Collections.emptyIterator()))
        : read(results.get(0));
  }

  /** What the work that has run so far gave cause to warn of. Each warning is given once. */
  public List<String> takeWarnings() {
    List<String> fresh =
        warnings.value().stream().distinct().filter(warning -> !taken.contains(warning)).toList();
    taken.addAll(fresh);
    return fresh;
  }

  /** Under spark-submit, a library's own class loader does not see this jar. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The task wrote a T.
  private static <T> T read(byte[] result) {
    try (ObjectInputStream in =
        new ClassLoaderObjectInputStream(
            Analysis.class.getClassLoader(), new ByteArrayInputStream(result))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A row for each loop and date and for each note, in one partition behind one shuffle. */
  private Dataset<Row> rows() {
    Dataset<Row> rows = counts.filter(IS_COUNT);
    boolean hourly = List.of(counts.columns()).contains(Counts.HOUR);
    Dataset<Row> days =
        (hourly
                ? rows.groupBy(Counts.LOOP, Counts.DATE, Counts.LABEL, Counts.HOLIDAY)
                    .agg(sum(Counts.TOTAL).as(Counts.TOTAL), count(lit(1)).as(CityTask.HOURS))
                : rows.withColumn(CityTask.HOURS, lit(0)))
            .select(CityTask.COUNT_COLUMNS.toArray(Column[]::new));
    if (!hourly) {
      days = days.repartition(1);
    }
    if (notes != null) {
      days = days.unionByName(notes.select(NotesFrame.packed(notes).as(CityTask.NOTE)), true);
    }
    return days.coalesce(1);
  }

  /** Dates travel as numbers, since the class that a row needs for one depends on the session. */
  private static StructType travelling(String columns) {
    return StructType.fromDDL(columns.replaceAll("(\\w) date\\b", "$1 int"));
  }

  private static Dataset<Row> withDates(Dataset<Row> rows, String columns) {
    return rows.selectExpr(
        columns
            .replaceAll("(\\w+) date\\b", "date_from_unix_date($1) AS $1")
            .replaceAll(" (string|int|bigint|double|boolean)\\b", "")
            .split(", "));
  }

  private static Row row(List<@Nullable Object> cells) {
    cells.replaceAll(
        cell -> cell instanceof LocalDate date ? (Object) (int) date.toEpochDay() : cell);
    cells.replaceAll(
        cell -> cell instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : cell);
    return RowFactory.create(cells.toArray());
  }
}
