package bikecount.analysis;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.weekday;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/** Means over live days. Each takes {@link LoopDays}, and gives a frame with a column "mean". */
public final class Means {
  // The kinds of day in byHour, after the weekdays 0 to 6.
  public static final int WORKING = 7;
  public static final int WEEKEND = 8;
  public static final int ANY = 9;

  private static final Column DAY = col(LoopDays.DAY);
  private static final Column MEAN = round(avg(LoopDays.LIVE), 1).as("mean");

  /** True in school holidays, false in term time, and null if the row does not say. */
  private static final Column ON_HOLIDAY =
      not(col(Counts.HOLIDAY).rlike("(?iU)^\\s*hors\\s+vacances\\s*$"));

  private Means() {}

  /** For each "day": how many "loops" are live, and whether it is a school "holiday". */
  public static Dataset<Row> byDate(Dataset<Row> days) {
    return days.groupBy(DAY)
        .agg(MEAN, count(LoopDays.LIVE).as("loops"), max(ON_HOLIDAY).as("holiday"));
  }

  /** For each "weekday" from 0 for Monday, in and out of the school "holiday". */
  public static Dataset<Row> byWeekday(Dataset<Row> days) {
    return days.filter(ON_HOLIDAY.isNotNull())
        .groupBy(ON_HOLIDAY.as("holiday"), weekday(col(Counts.DATE)).as("weekday"))
        .agg(MEAN);
  }

  /**
   * For each loop: its latest "label", its live "days", its "last" day, the day that it is
   * "dead_since" if its counts end in a dead spell, and whether it has "stopped".
   */
  public static Dataset<Row> byLoop(Dataset<Row> days, int lastDay) {
    Column label =
        max(when(col(Counts.LABEL).isNotNull(), struct(DAY, col(Counts.LABEL))))
            .getField(Counts.LABEL);
    Column lastLive = max(when(not(LoopDays.DEAD), DAY)).over(Window.partitionBy(Counts.LOOP));
    return days.withColumn("last_live", coalesce(lastLive, lit(-1)))
        .groupBy(Counts.LOOP)
        .agg(
            label.as("label"),
            MEAN,
            count(LoopDays.LIVE).as("days"),
            max(DAY).as("last"),
            min(when(DAY.gt(col("last_live")), DAY)).as("dead_since"))
        // The last day of an export can be partial, so one day's silence says nothing.
        .withColumn("stopped", col("dead_since").isNotNull().or(col("last").lt(lastDay - 1)));
  }

  /**
   * For each loop and "slot" of so many days: its live "days". In a dead spell the mean is null.
   */
  public static Dataset<Row> bySlot(Dataset<Row> days, int firstDay, int length) {
    return days.groupBy(col(Counts.LOOP), floor(DAY.minus(firstDay).divide(length)).as("slot"))
        .agg(round(avg(LoopDays.LIVE)).cast("long").as("mean"), count(LoopDays.LIVE).as("days"));
  }

  /**
   * For each hour and "kind" of day, from the rows of an hourly table.
   *
   * @param groups gives a loop the array of each "group" that it counts in
   */
  public static Dataset<Row> byHour(Dataset<Row> hours, Dataset<Row> days, Column groups) {
    Column weekday = col("weekday");
    return hours
        .filter(LoopDays.IS_COUNT.and(col(Counts.HOUR).between(0, 23)))
        .join(
            days.filter(LoopDays.DEAD).select(Counts.LOOP, Counts.DATE),
            new String[] {Counts.LOOP, Counts.DATE},
            "left_anti")
        .groupBy(col(Counts.LOOP), weekday(col(Counts.DATE)).as("weekday"), col(Counts.HOUR))
        .agg(sum(Counts.TOTAL).as("bikes"), count(lit(1)).as("hours"))
        .withColumn("group", explode(groups))
        .withColumn(
            "kind",
            explode(array(weekday, when(weekday.lt(5), WORKING).otherwise(WEEKEND), lit(ANY))))
        .groupBy("group", "kind", Counts.HOUR)
        .agg(round(sum("bikes").divide(sum("hours")), 1).as("mean"));
  }
}
