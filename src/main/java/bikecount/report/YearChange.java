package bikecount.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static org.apache.spark.sql.functions.col;

import bikecount.model.Counts;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One loop's year against the one before.
 *
 * @param change null with too few pairs
 * @param roughChange the same from fewer pairs, which is enough to colour a map
 */
record YearChange(int year, @Nullable Double change, double roughChange, long pairs) {
  /** Takes the rows of {@link Trend#byLoopAndYear}, and gives each loop's years, oldest first. */
  static Map<String, List<YearChange>> byLoop(Dataset<Row> years) {
    return years.filter(col("rough_change").isNotNull()).collectAsList().stream()
        .sorted(Comparator.comparing(row -> row.<Integer>getAs("year")))
        .collect(
            groupingBy(
                row -> row.<String>getAs(Counts.LOOP),
                mapping(YearChange::of, Collectors.toList())));
  }

  private static YearChange of(Row row) {
    return new YearChange(
        row.getAs("year"), row.getAs("change"), row.getAs("rough_change"), row.getAs("pairs"));
  }
}
