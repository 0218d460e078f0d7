package bikecount.report;

import static java.util.Objects.requireNonNull;

import bikecount.analysis.City;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.growth.Months;
import bikecount.analysis.growth.StreetYear;
import bikecount.analysis.growth.TwelveMonths;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Twelve months of a street or of one of its directions, as the streets' table shows them.
 *
 * @param estimated the share of the bikes that is estimated
 * @param likeACount whether that share is too slight to be worth a word
 * @param lacksDirection whether one of its directions has no day in those months
 * @param ranked whether enough was counted to compare it with other streets
 */
public record Review(
    @JsonUnwrapped StreetYear figures,
    double estimated,
    boolean likeACount,
    boolean lacksDirection,
    boolean ranked)
    implements Serializable {
  /** Fewer counted days tell more of a season than of a street. */
  private static final int MIN_DAYS_FOR_A_RANK = 28;

  static final Comparator<Review> BUSIEST_FIRST =
      Comparator.comparing(Review::ranked)
          .thenComparingDouble(review -> review.figures.bikesADay())
          .reversed();

  /** The twelve months that end with the table's last date. */
  static TwelveMonths lately(LocalDate lastDate) {
    return new TwelveMonths(YearMonth.from(lastDate));
  }

  /** Null if these loops have no day in the table's last twelve months. */
  static @Nullable Review ofLate(City city, List<Loop> loops) {
    TwelveMonths period = lately(requireNonNull(city.grid().lastDate()));
    return StreetYear.of(loops, city.months(), period)
        .map(year -> of(city, loops, year))
        .orElse(null);
  }

  static Review of(City city, List<Loop> loops, StreetYear year) {
    Months months = city.months();
    Predicate<YearMonth> within =
        month ->
            !month.isBefore(YearMonth.from(year.first()))
                && !month.isAfter(YearMonth.from(year.last()));
    long directions =
        loops.stream().filter(loop -> !months.of(List.of(loop), within).isEmpty()).count();
    int countedDays =
        months.of(loops, within).stream()
            .mapToInt(one -> one.dayCount() - one.estimatedDays())
            .sum();
    double estimated = year.estimatedBikes() / Math.max(1.0, (double) year.bikes());
    // In a table of a few weeks, half of them will do.
    long enough = Math.min(MIN_DAYS_FOR_A_RANK, city.grid().dates().size() / 2);
    return new Review(
        year,
        Precision.round(estimated, 3),
        estimated < MonthTotal.WORTH_A_WORD,
        directions < loops.size(),
        countedDays >= directions * enough);
  }
}
