package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;

/**
 * Each loop's days. A dead spell is three or more days in a row on which a loop has a total of
 * zero, and a live day is any other stored day.
 */
public final class LoopDays {
  /** Days since 1970. */
  public static final String DAY = "day";

  /** The day's total, or null in a dead spell. */
  public static final Column LIVE = col("live");

  static final Column DEAD = LIVE.isNull();

  /** Other writers may store rows that are no count of any loop on any day. */
  public static final Column IS_COUNT =
      col(Counts.LOOP)
          .isNotNull()
          .and(col(Counts.TOTAL).geq(0))
          .and(col(Counts.DATE).between(Counts.FIRST_DATE, Counts.LAST_DATE))
          .eqNullSafe(true);

  private static final int SPELL = 3;

  private LoopDays() {}

  /** Takes either grain's columns. By hour, a day's total is the sum of its hours. */
  public static Dataset<Row> of(Dataset<Row> counts) {
    boolean hourly = List.of(counts.columns()).contains(Counts.HOUR);
    Column total = hourly ? sum(Counts.TOTAL) : max(Counts.TOTAL);
    WindowSpec loop = Window.partitionBy(Counts.LOOP).orderBy(DAY);
    Column zero = when(col(Counts.TOTAL).equalTo(0), 1);
    Column dead =
        IntStream.rangeClosed(1 - SPELL, 0)
            .mapToObj(
                first ->
                    count(zero).over(loop.rangeBetween(first, first + SPELL - 1L)).equalTo(SPELL))
            .reduce(lit(false), Column::or);
    return counts
        .filter(IS_COUNT)
        .groupBy(Counts.LOOP, Counts.DATE)
        .agg(
            total.cast("long").as(Counts.TOTAL),
            max(Counts.LABEL).as(Counts.LABEL),
            max(Counts.HOLIDAY).as(Counts.HOLIDAY))
        .withColumn(DAY, unix_date(col(Counts.DATE)))
        .withColumn("live", when(not(dead), col(Counts.TOTAL)));
  }
}
