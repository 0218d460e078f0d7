package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_set;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.median;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.try_divide;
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
  private static final int MIN_PAIRS_FOR_A_LOOP = 60;
  private static final int MIN_PAIRS_FOR_A_MOVE = 5;

  // A fifth less is as far off as a quarter more.
  private static final double LOWEST_STEADY = 0.8;
  private static final double HIGHEST_STEADY = 1.25;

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
   * For each loop and "year": its "pairs", its "change", and a "rough_change" that needs fewer
   * pairs.
   */
  public static Dataset<Row> byLoopAndYear(Dataset<Row> paired) {
    return paired
        .groupBy(Counts.LOOP, "year")
        .agg(
            count(when(PAIRED, 1)).as("pairs"),
            change(PAIRED, MIN_PAIRS).as("change"),
            change(PAIRED, MIN_PAIRS_FOR_A_LOOP).as("rough_change"));
  }

  /**
   * The loops that moved apart from the others in a "year", each with its "shift": how far it is
   * from what it would have counted, had it followed each day's median move.
   */
  public static Dataset<Row> shifted(Dataset<Row> paired) {
    Dataset<Row> pairs = paired.filter(PAIRED.and(EARLIER.gt(0)));
    Dataset<Row> moves =
        pairs
            .groupBy(LoopDays.DAY)
            .agg(count(lit(1)).as("pairs"), median(LATER.divide(EARLIER)).as("move"))
            .filter(col("pairs").geq(MIN_PAIRS_FOR_A_MOVE));
    // A sum of decimals does not depend on the order of its terms.
    Column expected = sum(EARLIER.multiply(col("move")).cast("decimal(28,6)")).cast("double");
    Column ratio = col("ratio");
    return pairs
        .join(moves, LoopDays.DAY)
        .groupBy("year", Counts.LOOP)
        .agg(count(lit(1)).as("pairs"), try_divide(sum(LATER), expected).as("ratio"))
        .filter(
            col("pairs")
                .geq(MIN_PAIRS_FOR_A_LOOP)
                .and(ratio.lt(LOWEST_STEADY).or(ratio.gt(HIGHEST_STEADY))))
        .select(col("year"), col(Counts.LOOP), round(ratio.minus(1), 3).as("shift"));
  }

  /**
   * For each "year" that has a "change": its "pairs", their "loops" and their "days". Then the
   * "steady_change", "steady_pairs" and "steady_loops", which leave out the {@link #shifted} loops.
   */
  public static Dataset<Row> steady(Dataset<Row> paired, Dataset<Row> shifted) {
    Column steady = col("shift").isNull();
    return paired
        .filter(PAIRED)
        .join(shifted, new String[] {"year", Counts.LOOP}, "left")
        .groupBy("year")
        .agg(
            change(PAIRED, MIN_PAIRS).as("change"),
            count(lit(1)).as("pairs"),
            size(collect_set(Counts.LOOP)).as("loops"),
            sort_array(collect_set(LoopDays.DAY)).as("days"),
            change(steady, MIN_PAIRS).as("steady_change"),
            count(when(steady, 1)).as("steady_pairs"),
            size(collect_set(when(steady, col(Counts.LOOP)))).as("steady_loops"))
        .filter(col("change").isNotNull());
  }

  /** The change over the days that fit, which must be pairs. Null if there are too few. */
  private static Column change(Column fitting, int least) {
    Column ratio = sum(when(fitting, LATER)).divide(sum(when(fitting.and(EARLIER.gt(0)), EARLIER)));
    return when(count(when(fitting, 1)).geq(least), round(ratio.minus(1), 3));
  }
}
