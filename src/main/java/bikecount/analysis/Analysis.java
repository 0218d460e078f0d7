package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sum;

import bikecount.model.Counts;
import bikecount.model.Note;
import bikecount.model.Notes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The bridge between Spark and the plain functions of this package. Spark reads the table and sums
 * hours into days. Then one task gets the whole city as a {@link Grid}, which is small.
 *
 * @param counts of either grain
 * @param notes in the columns of their view and the order of their lines, if there are any
 */
public record Analysis(Dataset<Row> counts, @Nullable Dataset<Row> notes) {
  private static final String NOTE = "note";

  /** Other writers may store rows that are no count of any loop on any day. */
  static final Column IS_COUNT =
      col(Counts.LOOP)
          .isNotNull()
          .and(col(Counts.TOTAL).geq(0))
          .and(col(Counts.DATE).between(Counts.FIRST_DATE, Counts.LAST_DATE))
          .eqNullSafe(true);

  public Analysis(Dataset<Row> counts) {
    this(counts, null);
  }

  /**
   * The rows of the view {@code notes}. They cannot show which loops stood on one line, so the
   * first column's metadata has the street of each.
   */
  public static Dataset<Row> frameOf(SparkSession spark, List<Note> notes) {
    MetadataBuilder streets = new MetadataBuilder();
    notes.stream()
        .filter(note -> note.kind() == Note.Kind.STREET)
        .forEach(note -> streets.putString(note.loop(), note.street()));
    List<Row> rows =
        notes.stream()
            .map(
                note ->
                    row(
                        Arrays.asList(
                            note.loop(),
                            note.first(),
                            note.last(),
                            note.kind().word(),
                            note.value(),
                            note.comment())))
            .toList();
    return withDates(spark.createDataFrame(rows, travelling(Note.COLUMNS)), Note.COLUMNS)
        .withMetadata(Counts.LOOP, streets.build());
  }

  public Dataset<Row> unusable() {
    return counts.filter(not(IS_COUNT));
  }

  /** Pure and lazy. */
  public Dataset<Row> frame(View view) {
    View.Work<Stream<List<@Nullable Object>>> work = view.rows();
    Metadata streets = streets();
    MapPartitionsFunction<Row, Row> task =
        rows -> work.on(grid(rows, streets)).map(Analysis::row).iterator();
    return withDates(
        rows().mapPartitions(task, Encoders.row(travelling(view.columns()))), view.columns());
  }

  /** Runs some work whose result is small by construction, and brings that to the driver. */
  public <T extends Serializable> T result(View.Work<T> work) {
    Metadata streets = streets();
    MapPartitionsFunction<Row, byte[]> task =
        rows -> List.of(SerializationUtils.serialize(work.on(grid(rows, streets)))).iterator();
    List<byte[]> results = rows().mapPartitions(task, Encoders.BINARY()).collectAsList();
    // Spark starts no task for a table that it knows to be empty.
    return results.isEmpty() ? work.on(Grid.of(List.of(), Notes.NONE)) : read(results.get(0));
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
                    .agg(sum(Counts.TOTAL).as(Counts.TOTAL), count(lit(1)).as("hours"))
                : rows.withColumn("hours", lit(0)))
            .selectExpr(
                "string(loop_number)",
                "string(label)",
                "string(holiday_name)",
                "unix_date(date)",
                "bigint(total)",
                "int(hours)");
    days = hourly ? days : days.repartition(1);
    return (notes == null
            ? days
            : days.unionByName(
                notes.selectExpr(
                    "struct(string(loop_number), unix_date(date(first_date)),"
                        + " unix_date(date(last_date)), string(kind), string(value),"
                        + " string(comment), monotonically_increasing_id()) "
                        + NOTE),
                true))
        .coalesce(1);
  }

  private Metadata streets() {
    return notes == null ? Metadata.empty() : notes.schema().apply(Counts.LOOP).metadata();
  }

  private static Grid grid(Iterator<Row> rows, Metadata streets) {
    Map<Count.Texts, Count.Texts> known = new HashMap<>();
    List<Count> counts = new ArrayList<>();
    Map<Long, Note> notes = new TreeMap<>();
    rows.forEachRemaining(
        row -> {
          if (row.isNullAt(0)) {
            notes.put(row.getStruct(6).getLong(6), note(row.getStruct(6), streets));
          } else {
            Count.Texts texts =
                new Count.Texts(row.getString(0), row.getString(1), row.getString(2));
            counts.add(
                new Count(
                    known.computeIfAbsent(texts, first -> first),
                    row.getInt(3),
                    row.getLong(4),
                    row.getInt(5)));
          }
        });
    return Grid.of(counts, Notes.of(List.copyOf(notes.values())));
  }

  /** In a frame that a caller made, the loops of a street are those with one value. */
  private static Note note(Row row, Metadata streets) {
    String loop = row.getString(0);
    return new Note(
        loop,
        row.isNullAt(1) ? null : LocalDate.ofEpochDay(row.getInt(1)),
        row.isNullAt(2) ? null : LocalDate.ofEpochDay(row.getInt(2)),
        Note.Kind.of("" + row.getString(3))
            .orElseThrow(() -> new IllegalArgumentException("No note has the kind " + row.get(3))),
        row.getString(4),
        row.getString(5),
        streets.contains(loop) ? streets.getString(loop) : "=" + row.getString(4));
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
