package bikecount.report;

import static java.util.stream.Collectors.toMap;

import bikecount.analysis.Means;
import bikecount.model.Counts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  /** Takes the rows of {@link Means#byHour}, and gives each group's profile. */
  static Map<String, HourProfile> byGroup(Dataset<Row> means) {
    Map<String, Double[][]> grids = new HashMap<>();
    for (Row mean : means.collectAsList()) {
      grids
              .computeIfAbsent(mean.getAs("group"), one -> new Double[Means.ANY + 1][24])[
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
            .filter(hour -> grid[Means.ANY][hour] != null)
            .max(Comparator.comparing(hour -> grid[Means.ANY][hour]))
            .orElse(null);
    return new HourProfile(
        kinds.subList(0, 7), kinds.get(Means.WORKING), kinds.get(Means.WEEKEND), peak);
  }
}
