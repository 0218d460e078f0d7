package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;

import bikecount.model.Counts;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One loop's day on its way through {@link Filling}. The steps fill in its fields. */
final class FillDay {
  static final StructType SCHEMA =
      StructType.fromDDL(
          "loop_number string, day int, estimated boolean, label string, holiday_name string, total"
              + " int, level double, index double, deviation double, peers binary");

  final String loop;

  /** Days since 1970. */
  final int day;

  final boolean estimated;
  final @Nullable String label;
  @Nullable String holiday;
  int total;

  /** The loop's mean total. */
  double level;

  /** How busy the date is, where 1 is usual. It is zero on a date on which no loop is live. */
  double index;

  /** How far a live day is above what was to be expected, as a logarithm. */
  double deviation;

  Peers peers = Peers.NONE;

  /** A day of a gap, after this live one. */
  FillDay(FillDay before, int day) {
    loop = before.loop;
    this.day = day;
    estimated = true;
    label = before.label;
  }

  FillDay(Row row) {
    loop = row.getString(0);
    day = row.getInt(1);
    estimated = row.getBoolean(2);
    label = row.getString(3);
    holiday = row.getString(4);
    total = row.getInt(5);
    level = row.getDouble(6);
    index = row.getDouble(7);
    deviation = row.getDouble(8);
    peers = new Peers(ByteBuffer.wrap(row.getAs(9)));
  }

  Row toRow() {
    return RowFactory.create(
        loop,
        day,
        estimated,
        label,
        holiday,
        total,
        level,
        index,
        deviation,
        peers.packed().array());
  }

  /** The live ones of {@link LoopDays} as rows of this schema. */
  static Dataset<Row> rows(Dataset<Row> liveDays) {
    return liveDays
        .select(
            col(Counts.LOOP).cast("string"),
            col(LoopDays.DAY),
            lit(false),
            col(Counts.LABEL).cast("string"),
            col(Counts.HOLIDAY).cast("string"),
            // A day's hours may add up to more than the column holds.
            least(LoopDays.LIVE, lit(Integer.MAX_VALUE)).cast("int"),
            lit(0.0),
            lit(0.0),
            lit(0.0),
            lit(new byte[0]))
        .toDF(SCHEMA.fieldNames());
  }

  static List<FillDay> live(List<FillDay> days) {
    return days.stream().filter(day -> !day.estimated).toList();
  }
}
