package bikecount.analysis;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.log;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.median;
import static org.apache.spark.sql.functions.percentile_approx;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;

/** Finds the days on which one loop is far from what it usually counts on that weekday. */
public final class OddDays {
  private static final int RECENT_DAYS = 365;
  private static final int MIN_BIKES = 100;
  private static final double FACTOR = 4;

  private OddDays() {}

  /**
   * Takes {@link LoopDays}. Gives each loop's oddest "day" of the last year, with its "oddness",
   * its "live" and its "usual" total, and how many odd "days" the loop has.
   */
  public static Dataset<Row> of(Dataset<Row> days, int lastDay) {
    Column day = col(LoopDays.DAY);
    Column live = LoopDays.LIVE;
    WindowSpec nearby =
        Window.partitionBy(col(Counts.LOOP), pmod(day, lit(7))).orderBy(day).rangeBetween(-28, 28);
    WindowSpec city = Window.partitionBy(day);
    // In logarithms, so that a quarter is as far off as four times.
    Column own = col("own");
    Column shared = when(count(own).over(city).gt(1), median(own).over(city)).otherwise(0);
    Column oddness = least(abs(own), abs(own.minus(col("shared"))));
    return days.filter(live.isNotNull().and(day.gt(lastDay - RECENT_DAYS - 28)))
        .withColumns(
            Map.of(
                "usual",
                percentile_approx(live, lit(0.5), lit(100)).over(nearby),
                "weeks",
                count(live).over(nearby)))
        .filter(col("weeks").geq(4).and(day.gt(lastDay - RECENT_DAYS)))
        .withColumn("own", log(live.plus(1).divide(col("usual").plus(1))))
        .withColumn("shared", shared)
        .withColumn("oddness", oddness)
        .filter(
            col("oddness").gt(Math.log(FACTOR)).and(abs(live.minus(col("usual"))).geq(MIN_BIKES)))
        // On a holiday most loops fall and those on leisure routes rise, and none is at fault.
        .filter(abs(col("shared")).lt(Math.log(1.5)))
        .groupBy(Counts.LOOP)
        .agg(
            max(struct(col("oddness"), day, live, col("usual"))).as("worst"),
            count(lit(1)).as("days"))
        .select(Counts.LOOP, "worst.*", "days");
  }
}
