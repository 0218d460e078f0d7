package bikecount.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A year against the one before.
 *
 * @param change null for a year with too few pairs
 */
public record YearChange(int year, @Nullable Double change, long pairs) {
  /** Takes the rows of {@link Trend#byYear}, and gives each group's years, oldest first. */
  static Map<String, List<YearChange>> byGroup(Dataset<Row> years) {
    return years.collectAsList().stream()
        .sorted(Comparator.comparing(row -> row.<Integer>getAs("year")))
        .collect(
            groupingBy(
                row -> row.<String>getAs("group"),
                mapping(
                    row ->
                        new YearChange(row.getAs("year"), row.getAs("change"), row.getAs("pairs")),
                    Collectors.toList())));
  }
}
