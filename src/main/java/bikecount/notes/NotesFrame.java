package bikecount.notes;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.unix_date;

import bikecount.model.Counts;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Turns notes into the rows of the view {@code notes}, and back. Dates travel as numbers, since the
 * class that a row needs for one depends on the session.
 */
public final class NotesFrame {
  private static final String FIRST = "first_date";
  private static final String LAST = "last_date";
  private static final String KIND = "kind";
  private static final String VALUE = "value";
  private static final String COMMENT = "comment";
  private static final String POSITION = "position";
  private static final String LOOPS = "loops";

  public static final StructType COLUMNS = withDatesAs("date");
  private static final StructType TRAVELLING = withDatesAs("int");

  private NotesFrame() {}

  /** A task makes the rows one by one, since each repeats the whole list of its line. */
  public static Dataset<Row> of(SparkSession spark, List<Note> notes) {
    FlatMapFunction<Long, Row> rows = task -> notes.stream().map(NotesFrame::row).iterator();
    return spark
        .range(0, 1, 1, 1)
        .flatMap(rows, Encoders.row(TRAVELLING))
        .withColumns(
            Map.of(FIRST, date_from_unix_date(col(FIRST)), LAST, date_from_unix_date(col(LAST))));
  }

  /**
   * A note of this frame as one value, which {@link #note} reads. A frame that a caller made need
   * not have the column {@code loops}: its streets then go by their values.
   */
  public static Column packed(Dataset<Row> notes) {
    Column loops = List.of(notes.columns()).contains(LOOPS) ? col(LOOPS) : lit(null);
    return struct(
        col(Counts.LOOP).cast("string").as(Counts.LOOP),
        unix_date(col(FIRST).cast("date")).as(FIRST),
        unix_date(col(LAST).cast("date")).as(LAST),
        col(KIND).cast("string").as(KIND),
        col(VALUE).cast("string").as(VALUE),
        col(COMMENT).cast("string").as(COMMENT),
        loops.cast("string").as(LOOPS),
        monotonically_increasing_id().as(POSITION));
  }

  /** Where a packed note stood in its frame. */
  public static long position(Row packed) {
    return packed.<Long>getAs(POSITION);
  }

  public static Note note(Row packed) {
    String kind = String.valueOf(packed.<String>getAs(KIND));
    String value = packed.getAs(VALUE);
    String loops = packed.getAs(LOOPS);
    return new Note(
        packed.getAs(Counts.LOOP),
        date(packed.getAs(FIRST)),
        date(packed.getAs(LAST)),
        Note.Kind.of(kind)
            .orElseThrow(() -> new IllegalArgumentException("No note has the kind " + kind)),
        value,
        packed.getAs(COMMENT),
        // The notes of one line share their list, which may be long.
        loops == null ? "=" + value : loops.intern());
  }

  private static StructType withDatesAs(String type) {
    return new StructType()
        .add(Counts.LOOP, "string")
        .add(FIRST, type)
        .add(LAST, type)
        .add(KIND, "string")
        .add(VALUE, "string")
        .add(COMMENT, "string")
        .add(LOOPS, "string");
  }

  private static Row row(Note note) {
    return RowFactory.create(
        note.loop(),
        number(note.first()),
        number(note.last()),
        note.kind().word(),
        note.value(),
        note.comment(),
        note.loops());
  }

  private static @Nullable Integer number(@Nullable LocalDate date) {
    return date == null ? null : Math.toIntExact(date.toEpochDay());
  }

  private static @Nullable LocalDate date(@Nullable Integer number) {
    return number == null ? null : LocalDate.ofEpochDay(number);
  }
}
