package bikecount.report;

import static org.apache.spark.sql.functions.col;

import bikecount.analysis.LoopDays;
import bikecount.model.Counts;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A loop's day that is furthest from what it usually counts on that weekday.
 *
 * @param days how many odd days the loop has
 */
record OddDay(String loop, int day, long total, long usual, long days) {
  private static final int SHOWN = 6;

  /** Takes rows of {@link OddDays}, and gives the oddest first. */
  static List<OddDay> oddest(Dataset<Row> odd) {
    return odd
        .orderBy(col("oddness").desc(), col(Counts.LOOP))
        .limit(SHOWN)
        .collectAsList()
        .stream()
        .map(
            row ->
                new OddDay(
                    Loop.shown(row.getAs(Counts.LOOP)),
                    row.getAs(LoopDays.DAY),
                    row.getAs("live"),
                    row.getAs("usual"),
                    row.getAs("days")))
        .toList();
  }
}
