package bikecount.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import bikecount.model.Grain;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;

/** Each loop's days, with what the page's figures rest on. */
final class LoopDays {
  /** Days since 1970. */
  static final String DAY = "day";

  static final String DEAD = "dead";

  /** The day's total, or null in a dead spell. */
  static final String LIVE = "live";

  /** The same for the loop's day 364 days before, which has the same weekday. */
  static final String EARLIER = "earlier";

  private LoopDays() {}

  /** Other writers may store rows that have no place on a chart. */
  static Dataset<Row> drawable(Dataset<Row> table) {
    return table.filter(
        col(Counts.LOOP)
            .isNotNull()
            .and(col(Counts.TOTAL).geq(0))
            .and(col(Counts.DATE).between("1970-01-01", "2099-12-31")));
  }

  static Dataset<Row> of(Dataset<Row> table, Grain grain) {
    Column total = grain == Grain.HOUR ? sum(Counts.TOTAL) : max(Counts.TOTAL).cast("long");
    WindowSpec loop = Window.partitionBy(Counts.LOOP).orderBy(DAY);
    Column zero = when(col(Counts.TOTAL).equalTo(0), 1);
    Column dead =
        IntStream.rangeClosed(-2, 0)
            .mapToObj(first -> count(zero).over(loop.rangeBetween(first, first + 2L)).equalTo(3))
            .reduce(lit(false), Column::or);
    return drawable(table)
        .groupBy(Counts.LOOP, Counts.DATE)
        .agg(
            total.as(Counts.TOTAL),
            max(Counts.LABEL).as(Counts.LABEL),
            max(Counts.HOLIDAY).as(Counts.HOLIDAY))
        .withColumn(DAY, unix_date(col(Counts.DATE)))
        .withColumn(DEAD, dead)
        .withColumn(LIVE, when(not(col(DEAD)), col(Counts.TOTAL)))
        .withColumn(EARLIER, max(LIVE).over(loop.rangeBetween(-364, -364)));
  }
}
