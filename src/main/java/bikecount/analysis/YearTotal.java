package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A year of the filled table, with the loops that have any row in it, and its sum in the mended
 * one.
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record YearTotal(int year, long bikes, long estimatedBikes, int loops, long mendedBikes)
    implements Serializable {
  public static List<YearTotal> of(City city, Months months) {
    Map<Integer, YearTotal> years = new TreeMap<>();
    for (MendedLoop loop : city.loops()) {
      Map<Integer, Long> mended =
          months.byLoop().get(loop.loop().place()).stream()
              .collect(
                  groupingBy(
                      month -> month.month().getYear(), Collectors.summingLong(LoopMonth::bikes)));
      Map<Integer, List<MendedLoop.Entry>> filled =
          loop.filled(LiveDays.USUAL_MAX_GAP).stream()
              .collect(groupingBy(entry -> city.grid().dates().date(entry.day()).getYear()));
      mended.forEach(
          (year, bikes) -> {
            List<MendedLoop.Entry> days = filled.getOrDefault(year, List.of());
            YearTotal sum = years.getOrDefault(year, new YearTotal(year, 0, 0, 0, 0));
            years.put(
                year,
                new YearTotal(
                    year,
                    sum.bikes + days.stream().mapToLong(MendedLoop.Entry::total).sum(),
                    sum.estimatedBikes + days.stream().mapToLong(MendedLoop.Entry::estimated).sum(),
                    sum.loops + (days.isEmpty() ? 0 : 1),
                    sum.mendedBikes + bikes));
          });
    }
    return List.copyOf(years.values());
  }
}
