package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.not;

import bikecount.model.Counts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/**
 * Fills the gaps in each loop's days. Each step sees one loop or one date at a time, in a fixed
 * order, so the work grows in step with the rows, and no sum depends on how they were partitioned.
 */
public final class Filling {
  public static final int USUAL_MAX_GAP = 366;

  /** A loop with fewer live days gets no estimate. */
  public static final int MIN_LIVE_DAYS = 28;

  /** Takes the days of one loop in the order of dates, or of one date in the order of loops. */
  private interface Step extends Serializable {
    List<FillDay> apply(List<FillDay> days);
  }

  private Filling() {}

  /** Takes {@link LoopDays}, and gives the columns of a filled table. */
  public static Dataset<Row> of(Dataset<Row> loopDays, int maxGap) {
    Dataset<Row> days = FillDay.rows(loopDays.filter(not(LoopDays.DEAD)));
    days = byLoop(days, loop -> Estimates.withLevel(Gaps.opened(loop, maxGap)));
    days = byDate(days, date -> Estimates.withIndex(Gaps.withHoliday(date)));
    days = byLoop(days, loop -> Estimates.withDeviations(Gaps.withoutUnloadedDates(loop)));
    days = byDate(days, Estimates::withPeers);
    days = byLoop(days, Estimates::withEstimates);
    return days.withColumn(Counts.DATE, date_from_unix_date(col(LoopDays.DAY)))
        .select(Counts.FILLED.columns());
  }

  private static Dataset<Row> byLoop(Dataset<Row> days, Step step) {
    return grouped(days, Counts.LOOP, Encoders.STRING(), step);
  }

  private static Dataset<Row> byDate(Dataset<Row> days, Step step) {
    return grouped(days, LoopDays.DAY, Encoders.INT(), step);
  }

  private static <K> Dataset<Row> grouped(
      Dataset<Row> days, String key, Encoder<K> keys, Step step) {
    FlatMapGroupsFunction<K, Row, Row> onGroup =
        (group, some) -> {
          List<FillDay> members = new ArrayList<>();
          some.forEachRemaining(row -> members.add(new FillDay(row)));
          members.sort(
              Comparator.<FillDay>comparingInt(day -> day.day).thenComparing(day -> day.loop));
          return step.apply(members).stream().map(FillDay::toRow).iterator();
        };
    Encoder<Row> rows = Encoders.row(FillDay.SCHEMA);
    return days.groupBy(key).as(keys, rows).flatMapGroups(onGroup, rows);
  }
}
