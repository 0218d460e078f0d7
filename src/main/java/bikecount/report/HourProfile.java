package bikecount.report;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.weekday;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The mean count of each hour, dead spells aside. An hour without a count is null.
 *
 * @param weekdays from Monday on
 */
record HourProfile(
    List<List<@Nullable Double>> weekdays,
    List<@Nullable Double> working,
    List<@Nullable Double> weekend,
    @Nullable Integer peak) {
  // The kinds of day, after the seven weekdays.
  private static final int WORKING = 7;
  private static final int WEEKEND = 8;
  private static final int ANY = 9;

  /** For each of these loops, and under {@link Figures#ALL} for all of the table's. */
  static Map<String, HourProfile> of(Dataset<Row> hours, Dataset<Row> days, Set<String> loops) {
    Column key =
        when(col(Counts.LOOP).isin(loops.toArray()), concat(lit(Figures.ONE), col(Counts.LOOP)));
    Column weekday = col("weekday");
    List<Row> means =
        LoopDays.drawable(hours)
            .filter(col(Counts.HOUR).between(0, 23))
            .join(
                days.filter(LoopDays.DEAD).select(Counts.LOOP, Counts.DATE),
                new String[] {Counts.LOOP, Counts.DATE},
                "left_anti")
            .groupBy(key.as("key"), weekday(col(Counts.DATE)).as("weekday"), col(Counts.HOUR))
            .agg(sum(Counts.TOTAL).as("bikes"), count(lit(1)).as("hours"))
            .withColumn("key", explode(array(col("key"), lit(Figures.ALL))))
            .withColumn(
                "kind",
                explode(array(weekday, when(weekday.lt(5), WORKING).otherwise(WEEKEND), lit(ANY))))
            .filter(col("key").isNotNull())
            .groupBy("key", "kind", Counts.HOUR)
            .agg(round(sum("bikes").divide(sum("hours")), 1).as("mean"))
            .collectAsList();
    Map<String, Double[][]> grids = new HashMap<>();
    for (Row mean : means) {
      grids
              .computeIfAbsent(mean.getAs("key"), one -> new Double[ANY + 1][24])[
              mean.<Integer>getAs("kind")][mean.<Integer>getAs(Counts.HOUR)] =
          mean.getAs("mean");
    }
    return grids.entrySet().stream().collect(toMap(Map.Entry::getKey, grid -> of(grid.getValue())));
  }

  private static HourProfile of(Double[][] grid) {
    List<List<@Nullable Double>> kinds =
        Stream.of(grid).map(Arrays::<@Nullable Double>asList).toList();
    Integer peak =
        IntStream.range(0, 24)
            .boxed()
            .filter(hour -> grid[ANY][hour] != null)
            .max(Comparator.comparing(hour -> grid[ANY][hour]))
            .orElse(null);
    return new HourProfile(kinds.subList(0, 7), kinds.get(WORKING), kinds.get(WEEKEND), peak);
  }
}
