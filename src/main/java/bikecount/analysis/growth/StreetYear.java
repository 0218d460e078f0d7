package bikecount.analysis.growth;

import bikecount.analysis.grid.Loop;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Twelve months of a street, or of one of its directions, in the mended table.
 *
 * @param year the one in which they end
 * @param days those on which any of its loops has a row
 * @param wholeDays those on which all of them have one
 * @param bikesADay the sum of its loops' means, so that a direction's missing days do not lower it
 * @param workingDay the same for its working days, or null without one
 * @param against null without enough months to compare
 */
public record StreetYear(
    int year,
    LocalDate first,
    LocalDate last,
    int days,
    int wholeDays,
    long bikes,
    long estimatedBikes,
    double bikesADay,
    @Nullable Double workingDay,
    @Nullable YearComparison against)
    implements Serializable {

  /** For each year of the calendar that it has, oldest first. */
  public static List<StreetYear> of(List<Loop> loops, Months months) {
    List<StreetMonth> all = StreetMonth.of(loops, months);
    return all.stream()
        .map(month -> TwelveMonths.of(month.first().getYear()))
        .distinct()
        .flatMap(year -> of(loops, months, year, all).stream())
        .toList();
  }

  /** Nothing if it has no day in those months. */
  public static Optional<StreetYear> of(List<Loop> loops, Months months, TwelveMonths period) {
    return of(loops, months, period, StreetMonth.of(loops, months));
  }

  private static Optional<StreetYear> of(
      List<Loop> loops, Months months, TwelveMonths period, List<StreetMonth> all) {
    List<StreetMonth> own = all.stream().filter(month -> period.has(month.month())).toList();
    if (own.isEmpty()) {
      return Optional.empty();
    }
    OptionalDouble workingDay = months.workingDay(loops, period::has);
    return Optional.of(
        new StreetYear(
            period.year(),
            own.get(0).first(),
            own.get(own.size() - 1).last(),
            own.stream().mapToInt(StreetMonth::days).sum(),
            own.stream().mapToInt(StreetMonth::wholeDays).sum(),
            own.stream().mapToLong(StreetMonth::bikes).sum(),
            own.stream().mapToLong(StreetMonth::estimatedBikes).sum(),
            months.bikesADay(loops, period::has),
            workingDay.isPresent() ? workingDay.getAsDouble() : null,
            nearestComparison(loops, months, period, all.get(0).month())));
  }

  /** Takes the street's first month. */
  private static @Nullable YearComparison nearestComparison(
      List<Loop> loops, Months months, TwelveMonths period, YearMonth first) {
    for (int back = 1; !period.minusYears(back).last().isBefore(first); back++) {
      YearComparison against = YearComparison.of(loops, months, period, back);
      if (against != null) {
        return against;
      }
    }
    return null;
  }
}
