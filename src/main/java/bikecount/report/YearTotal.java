package bikecount.report;

import static java.util.stream.Collectors.groupingBy;

import bikecount.analysis.City;
import bikecount.analysis.estimates.MendedLoop;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A year of the mended table, with the number of loops that have any row in it. */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record YearTotal(int year, long bikes, long estimatedBikes, int loops)
    implements Serializable {
  /** Oldest first. */
  static List<YearTotal> of(City city) {
    Map<Integer, YearTotal> years = new TreeMap<>();
    for (MendedLoop loop : city.loops()) {
      loop.mended().stream()
          .collect(groupingBy(entry -> entry.date().getYear()))
          .forEach((year, days) -> years.merge(year, ofOneLoop(year, days), YearTotal::plus));
    }
    return List.copyOf(years.values());
  }

  private static YearTotal ofOneLoop(int year, List<MendedLoop.Entry> days) {
    return new YearTotal(
        year,
        days.stream().mapToLong(MendedLoop.Entry::total).sum(),
        days.stream().mapToLong(MendedLoop.Entry::estimatedBikes).sum(),
        1);
  }

  private YearTotal plus(YearTotal other) {
    return new YearTotal(
        year, bikes + other.bikes, estimatedBikes + other.estimatedBikes, loops + other.loops);
  }
}
