package bikecount.analysis;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A year of the filled table, with the loops that have any row in it, and its sum in the mended
 * one.
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record YearTotal(int year, long bikes, long estimatedBikes, int loops, long mendedBikes)
    implements Serializable {
  public static List<YearTotal> of(City city) {
    // For each year: the filled bikes, the estimated ones, the loops and the mended bikes.
    Map<Integer, long[]> years = new TreeMap<>();
    Function<MendedLoop.Entry, long[]> sums =
        entry -> years.computeIfAbsent(entry.date().getYear(), first -> new long[4]);
    for (MendedLoop loop : city.loops()) {
      List<MendedLoop.Entry> filled = loop.filled(LiveDays.USUAL_MAX_GAP);
      filled.forEach(entry -> sums.apply(entry)[0] += entry.total());
      filled.forEach(entry -> sums.apply(entry)[1] += entry.estimated());
      filled.stream().map(sums).distinct().forEach(year -> year[2]++);
      loop.mended(LiveDays.USUAL_MAX_GAP).forEach(entry -> sums.apply(entry)[3] += entry.total());
    }
    List<YearTotal> totals = new ArrayList<>();
    years.forEach(
        (year, sum) -> totals.add(new YearTotal(year, sum[0], sum[1], (int) sum[2], sum[3])));
    return totals;
  }
}
