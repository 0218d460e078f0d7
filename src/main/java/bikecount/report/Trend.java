package bikecount.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * A year against the one before, on the same loops and the same days.
 *
 * @param change null for a year with too few pairs
 */
public record Trend(int year, @Nullable Double change, long pairs) {
  private static final int MIN_PAIRS = 300;

  /** Each year that has counts, oldest first, for each value of a key. */
  static Map<String, List<Trend>> by(Column key, Dataset<Row> days) {
    Column paired = col(LoopDays.LIVE).isNotNull().and(col(LoopDays.EARLIER).isNotNull());
    Column change =
        sum(when(paired, col(LoopDays.LIVE)))
            .divide(sum(when(paired.and(col(LoopDays.EARLIER).gt(0)), col(LoopDays.EARLIER))))
            .minus(1);
    return days
        .groupBy(key.as("key"), functions.year(col(Counts.DATE)).as("year"))
        .agg(count(when(paired, 1)).as("pairs"), change.as("change"))
        .withColumn("change", when(col("pairs").geq(MIN_PAIRS), round(col("change"), 3)))
        .collectAsList()
        .stream()
        .sorted(Comparator.comparing(row -> row.<Integer>getAs("year")))
        .collect(
            groupingBy(
                row -> row.<String>getAs("key"),
                mapping(
                    row -> new Trend(row.getAs("year"), row.getAs("change"), row.getAs("pairs")),
                    Collectors.toList())));
  }
}
