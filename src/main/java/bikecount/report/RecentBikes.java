package bikecount.report;

import bikecount.analysis.City;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Timeline;
import bikecount.analysis.growth.LoopMonth;
import bikecount.analysis.growth.Months;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A street or one of its directions in the table's last twelve months.
 *
 * @param estimated the share of the bikes that is estimated, or zero if it is slight
 * @param lacksDirection whether one of its directions has no day in them
 * @param ranked whether enough was counted to compare it with other streets
 */
public record RecentBikes(long bikesADay, double estimated, boolean lacksDirection, boolean ranked)
    implements Serializable {
  /** Fewer counted days tell more of a season than of a street. */
  private static final int MIN_DAYS_FOR_A_RANK = 28;

  static final Comparator<RecentBikes> BUSIEST_FIRST =
      Comparator.comparing(RecentBikes::ranked)
          .thenComparingLong(RecentBikes::bikesADay)
          .reversed();

  /** Null if these loops have no day in those months. */
  static @Nullable RecentBikes of(City city, List<Loop> loops) {
    Months months = city.months();
    Timeline dates = city.grid().dates();
    Predicate<YearMonth> lately =
        YearMonth.from(dates.date(dates.lastDay())).minusYears(1)::isBefore;
    List<LoopMonth> own = months.of(loops, lately);
    if (own.isEmpty()) {
      return null;
    }
    long directions =
        loops.stream().filter(loop -> !months.of(List.of(loop), lately).isEmpty()).count();
    double estimated = LoopMonth.estimated(own) / Math.max(1.0, (double) LoopMonth.bikes(own));
    // In a table of a few weeks, half of them will do.
    long enough = Math.min(MIN_DAYS_FOR_A_RANK, dates.size() / 2);
    return new RecentBikes(
        Math.round(months.bikesADay(loops, lately)),
        estimated < MonthTotal.WORTH_A_WORD ? 0 : estimated,
        directions < loops.size(),
        MonthTotal.countedDays(own) >= directions * enough);
  }
}
