package bikecount.report;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.substring;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows of one loop.
 *
 * @param mean over its days outside dead spells, of which there are {@code days}
 * @param deadSince the first day of the dead spell that its counts end in
 */
record Loop(
    String number,
    @Nullable String label,
    @Nullable Double mean,
    long days,
    int lastDay,
    @Nullable Integer deadSince,
    Series series,
    List<Trend> trend,
    @Nullable HourProfile hours) {
  private static final int MAX_LOOPS = 500;
  private static final int MAX_TEXT = 200;

  /**
   * Its counts from the slot {@code start} on, where a slot is a day or some weeks.
   *
   * @param counts null for a slot without a count, and -1 for one in a dead spell
   * @param reported how many days each count rests on, where a slot has more than one
   */
  record Series(long start, List<@Nullable Long> counts, List<@Nullable Long> reported) {}

  /** The busiest loops, each under its latest label. */
  static List<Row> busiest(Dataset<Row> days) {
    Column day = col(LoopDays.DAY);
    Column label =
        max(when(col(Counts.LABEL).isNotNull(), struct(day, col(Counts.LABEL))))
            .getField(Counts.LABEL);
    Column lastLive = max(when(not(col(LoopDays.DEAD)), day)).over(Window.partitionBy(Counts.LOOP));
    return days.withColumn("last_live", coalesce(lastLive, lit(-1)))
        .groupBy(Counts.LOOP)
        .agg(
            substring(label, 1, MAX_TEXT).as("label"),
            round(avg(LoopDays.LIVE), 1).as("mean"),
            count(LoopDays.LIVE).as("days"),
            max(day).as("last"),
            min(when(day.gt(col("last_live")), day)).as("dead_since"))
        .orderBy(col("mean").desc(), col(Counts.LOOP))
        .limit(MAX_LOOPS)
        .collectAsList();
  }

  static Loop of(Row loop, Series series, List<Trend> trend, @Nullable HourProfile hours) {
    return new Loop(
        shown(loop.getAs(Counts.LOOP)),
        loop.getAs("label"),
        loop.getAs("mean"),
        loop.getAs("days"),
        loop.getAs("last"),
        loop.getAs("dead_since"),
        series,
        trend,
        hours);
  }

  static String shown(String number) {
    return StringUtils.abbreviate(number, MAX_TEXT);
  }

  static Map<String, Series> series(Dataset<Row> days, int firstDay, int step) {
    List<Row> cells =
        days.groupBy(
                col(Counts.LOOP), floor(col(LoopDays.DAY).minus(firstDay).divide(step)).as("slot"))
            .agg(
                coalesce(round(avg(LoopDays.LIVE)).cast("long"), lit(-1L)).as("count"),
                count(LoopDays.LIVE).as("days"))
            .collectAsList();
    Map<String, Series> all = new HashMap<>();
    for (Row cell :
        cells.stream().sorted(Comparator.comparing(one -> one.<Long>getAs("slot"))).toList()) {
      long slot = cell.getAs("slot");
      Series series =
          all.computeIfAbsent(
              cell.getAs(Counts.LOOP),
              loop -> new Series(slot, new ArrayList<>(), new ArrayList<>()));
      append(series.counts(), slot - series.start(), cell.getAs("count"));
      if (step > 1) {
        append(series.reported(), slot - series.start(), cell.getAs("days"));
      }
    }
    return all;
  }

  private static void append(List<@Nullable Long> values, long place, long value) {
    while (values.size() < place) {
      values.add(null);
    }
    values.add(value);
  }
}
