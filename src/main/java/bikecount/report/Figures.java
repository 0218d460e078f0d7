package bikecount.report;

import bikecount.analysis.City;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.growth.LevelStep;
import bikecount.analysis.growth.Months;
import bikecount.analysis.growth.StreetYear;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows of a street, or of one of its directions. All sums are of the mended days.
 *
 * @param recent null if it has no day in the table's last twelve months
 * @param years oldest first, as are the steps and the months
 */
public record Figures(
    @Nullable Review recent,
    List<Review> years,
    List<LevelStep> steps,
    List<MonthTotal> months,
    DailyBikes days)
    implements Serializable {

  static Figures of(City city, List<Loop> loops, Reach reach) {
    Months months = city.months();
    return new Figures(
        Review.ofLate(city, loops),
        StreetYear.of(loops, months).stream()
            .filter(year -> year.year() >= reach.monthsSince().getYear())
            .map(year -> Review.of(city, loops, year))
            .toList(),
        months.steps(loops),
        months.of(loops).tailMap(reach.monthsSince()).values().stream()
            .map(month -> MonthTotal.of(month, loops.size()))
            .toList(),
        DailyBikes.of(city, loops, reach.daysSince()));
  }
}
