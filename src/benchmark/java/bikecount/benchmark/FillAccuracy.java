package bikecount.benchmark;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.trunc;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.BikeCountJob;
import bikecount.analysis.Count;
import bikecount.analysis.LiveDays;
import bikecount.model.Counts;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/**
 * Scores the estimates on one export: hides or spoils real counts, estimates them, and compares.
 */
public final class FillAccuracy {
  private static final int EDGE = 5;
  private static final int BUSY = 500;
  private static final int GROUPS = 5;
  static final List<Double> PLANTED = List.of(0.1, 0.3, 3.0, 5.0);

  private static final Column DAY = unix_date(col(Counts.DATE));
  private static final Column TRUTH = col("truth");
  private static final String[] KEY = {Counts.LOOP, Counts.DATE};

  /**
   * Sums of errors, as shares of the true sums.
   *
   * @param error of single days
   * @param bias the same with their signs
   * @param outsideFaults the error on the days that no fault of the real counts covers
   * @param monthly the error of the sum of a loop's month that has a hidden day
   */
  public record Score(double error, double bias, double outsideFaults, double monthly) {}

  private final Dataset<Row> live;
  private final int draws;

  public FillAccuracy(Dataset<Row> counts, int draws) {
    this.draws = draws;
    // Both directions of a street fail together, and have the same label up to "vers".
    Column label = lower(max(Counts.LABEL).over(Window.partitionBy(Counts.LOOP)));
    live =
        BikeCountJob.filled(counts, 0)
            .join(
                BikeCountJob.mended(counts, 0)
                    .select(col(Counts.LOOP), col(Counts.DATE), col(Counts.ESTIMATED).as("faulty")),
                KEY)
            .drop(Counts.ESTIMATED)
            .withColumn("truth", col(Counts.TOTAL))
            .withColumn(
                "street", coalesce(regexp_replace(label, "[ _]vers[ _].*", ""), col(Counts.LOOP)))
            .localCheckpoint();
  }

  /** Hides stretches of so many days, and multiplies the five days on each side by a factor. */
  public Score gaps(int length, double edges) {
    double[] sums = new double[7];
    for (int draw = 0; draw < draws; draw++) {
      Column hidden = col("hidden");
      Dataset<Row> marked = live.withColumn("hidden", hidden(length, draw));
      Column atAnEdge =
          max(hidden).over(Window.partitionBy(Counts.LOOP).orderBy(DAY).rangeBetween(-EDGE, EDGE));
      Dataset<Row> shown =
          marked
              .withColumn(Counts.TOTAL, edges == 1 ? TRUTH : times(atAnEdge, lit(edges)))
              .filter(not(hidden));
      Column error = when(hidden, col(Counts.TOTAL).minus(TRUTH));
      Column sound = not(col("faulty"));
      Row found =
          BikeCountJob.filled(shown, LiveDays.USUAL_MAX_GAP)
              .join(marked.select(Counts.LOOP, Counts.DATE, "truth", "faulty", "hidden"), KEY)
              .groupBy(col(Counts.LOOP), trunc(col(Counts.DATE), "month"))
              .agg(
                  sum(abs(error)).as("error"),
                  sum(error).as("signed"),
                  sum(when(hidden, TRUTH)).as("hidden"),
                  sum(when(sound, abs(error))).as("sound_error"),
                  sum(when(sound.and(hidden), TRUTH)).as("sound"),
                  sum(TRUTH).as("month"))
              .filter("hidden IS NOT NULL")
              .selectExpr(
                  "sum(error)",
                  "sum(signed)",
                  "sum(hidden)",
                  "sum(sound_error)",
                  "sum(sound)",
                  "sum(abs(signed))",
                  "sum(month)")
              .na()
              .fill(0)
              .head();
      Arrays.setAll(sums, i -> sums[i] + (double) found.getLong(i));
    }
    return new Score(sums[0] / sums[2], sums[1] / sums[2], sums[3] / sums[4], sums[5] / sums[6]);
  }

  /**
   * Multiplies 7 to 60 days of each busy loop by a factor, a fifth of the loops at a time, and
   * gives the share of those days that are replaced. Days of real faults are not scored, since a
   * factor may undo them.
   */
  public double planted(double factor, boolean atTheEnd) {
    Row span = live.agg(min(DAY), max(DAY)).head();
    Column random = abs(xxhash64(col(Counts.LOOP), lit(factor)));
    Column length = pmod(random, lit(54)).plus(7);
    Column room = lit(span.getInt(1) - span.getInt(0) + 2).minus(length);
    Column first =
        atTheEnd
            ? lit(span.getInt(1) + 1).minus(length)
            : pmod(floor(random.divide(54)), room).plus(span.getInt(0));
    Dataset<Row> marked =
        live.withColumn(
            "in_reach",
            avg(TRUTH)
                .over(Window.partitionBy(Counts.LOOP))
                .geq(BUSY)
                .and(DAY.between(first, first.plus(length).minus(1))));
    double planted = 0;
    double replaced = 0;
    for (int group = 0; group < GROUPS; group++) {
      Column spoiled =
          col("in_reach").and(pmod(xxhash64(col(Counts.LOOP)), lit(GROUPS)).equalTo(group));
      Row days =
          BikeCountJob.mended(
                  marked.withColumn(Counts.TOTAL, times(spoiled, lit(factor))),
                  LiveDays.USUAL_MAX_GAP)
              .join(
                  marked.filter(spoiled.and(not(col("faulty")))).select(Counts.LOOP, Counts.DATE),
                  KEY)
              .selectExpr("count(*)", "count_if(estimated)")
              .head();
      planted += (double) days.getLong(0);
      replaced += (double) days.getLong(1);
    }
    return replaced / planted;
  }

  private static Column times(Column which, Column factor) {
    return when(which, round(TRUTH.multiply(factor))).otherwise(TRUTH).cast("int");
  }

  /** Cuts each street's days into stretches, and hides one in eight, never two in a row. */
  private static Column hidden(int length, int draw) {
    Column street = xxhash64(col("street"), lit(length), lit(draw));
    Column stretch = floor(DAY.plus(pmod(street, lit(2 * length))).divide(length));
    return pmod(stretch, lit(2)).equalTo(0).and(pmod(xxhash64(street, stretch), lit(4)).equalTo(0));
  }

  /** A daily table's rows, for work without Spark. */
  public static List<Count> counts(Dataset<Row> table) {
    return table
        .select(col(Counts.LOOP), col(Counts.LABEL), col(Counts.HOLIDAY), DAY, col(Counts.TOTAL))
        .collectAsList()
        .stream()
        .map(
            row ->
                new Count(
                    new Count.Texts(row.getString(0), row.getString(1), row.getString(2)),
                    row.getInt(3),
                    row.getInt(4),
                    0))
        .toList();
  }
}
