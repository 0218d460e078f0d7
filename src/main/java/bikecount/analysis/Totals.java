package bikecount.analysis;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_set;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.dayofmonth;
import static org.apache.spark.sql.functions.dayofyear;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lag;
import static org.apache.spark.sql.functions.last_day;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.make_date;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.month;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.year;

import bikecount.model.Counts;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/** Sums of a filled table, each with what keeps it from being compared with another. */
public final class Totals {
  /** Stands in a row's "month" for all of its year. */
  public static final int WHOLE_YEAR = 0;

  private Totals() {}

  /**
   * For each "year" and "month": its "bikes", how many of those are "estimated", and its "loops".
   * It is "whole" if each of its dates has a row. Its "loops_changed" if one came or went within
   * it, or if the same period before it had another number of them.
   *
   * @param groups gives a loop the array of each "group" that it counts in
   */
  public static Dataset<Row> byPeriod(Dataset<Row> filled, Column groups) {
    Column date = col(Counts.DATE);
    Column loops = col("loops");
    Column length =
        when(col("month").equalTo(WHOLE_YEAR), dayofyear(make_date(col("year"), lit(12), lit(31))))
            .otherwise(dayofmonth(last_day(col("last"))));
    Column loopsBefore = lag(loops, 1).over(Window.partitionBy("group", "month").orderBy("year"));
    return filled
        .withColumn("group", explode(groups))
        .withColumn("month", explode(array(month(date), lit(WHOLE_YEAR))))
        .groupBy(col("group"), year(date).as("year"), col("month"))
        .agg(
            sum(Counts.TOTAL).as("bikes"),
            sum(when(col(Counts.ESTIMATED), col(Counts.TOTAL)).otherwise(0)).as("estimated"),
            count(lit(1)).as("rows"),
            size(collect_set(Counts.LOOP)).as("loops"),
            size(collect_set(date)).as("dates"),
            max(date).as("last"))
        .withColumn("whole", col("dates").equalTo(length))
        .withColumn(
            "loops_changed",
            col("rows")
                .notEqual(loops.multiply(col("dates")))
                .or(loops.notEqual(coalesce(loopsBefore, loops))));
  }
}
