package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.year;

import bikecount.model.Counts;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;

/**
 * Each year against the one before, on the same loops and the same days. A pair is a loop's live
 * day and its live day 364 days before, which has the same weekday.
 */
public final class Trend {
  private static final int MIN_PAIRS = 300;
  private static final Column LATER = LoopDays.LIVE;
  private static final Column EARLIER = col("earlier");
  private static final Column PAIRED = LATER.isNotNull().and(EARLIER.isNotNull());

  private Trend() {}

  /** Takes {@link LoopDays}, and adds what the other methods need. */
  public static Dataset<Row> paired(Dataset<Row> days) {
    WindowSpec yearBefore =
        Window.partitionBy(Counts.LOOP).orderBy(LoopDays.DAY).rangeBetween(-364, -364);
    return days.withColumn("earlier", max(LoopDays.LIVE).over(yearBefore))
        .withColumn("year", year(col(Counts.DATE)));
  }

  /**
   * For each "year" that has counts: its "pairs", and its "change", which is null with too few.
   *
   * @param groups gives a loop the array of each "group" that it counts in
   */
  public static Dataset<Row> byYear(Dataset<Row> paired, Column groups) {
    return paired
        .withColumn("group", explode(groups))
        .groupBy("group", "year")
        .agg(count(when(PAIRED, 1)).as("pairs"), change(PAIRED).as("change"));
  }

  /** The change over the days that fit, which must be pairs. */
  private static Column change(Column fitting) {
    Column ratio = sum(when(fitting, LATER)).divide(sum(when(fitting.and(EARLIER.gt(0)), EARLIER)));
    return when(count(when(fitting, 1)).geq(MIN_PAIRS), round(ratio.minus(1), 3));
  }
}
