package bikecount.analysis.growth;

import bikecount.analysis.grid.Loop;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A year of a street, or of one of its directions, in the mended table.
 *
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

  /** Oldest first. */
  public static List<StreetYear> of(List<Loop> loops, Months months) {
    List<Integer> years =
        months.of(loops).keySet().stream().map(YearMonth::getYear).distinct().toList();
    NavigableSet<YearMonth> steps = Steps.of(loops, months);
    List<StreetYear> all = new ArrayList<>();
    for (int year : years) {
      YearComparison against = null;
      for (int earlier = year - 1; against == null && earlier >= years.get(0); earlier--) {
        against = YearComparison.of(loops, months, steps, earlier, year);
      }
      all.add(of(loops, months, year, against));
    }
    return all;
  }

  private static StreetYear of(
      List<Loop> loops, Months months, int year, @Nullable YearComparison against) {
    Predicate<YearMonth> inTheYear = month -> month.getYear() == year;
    List<LoopMonth> own = months.of(loops, inTheYear);
    BitSet days = LoopMonth.days(own);
    BitSet wholeDays = LoopMonth.days(own);
    for (Loop loop : loops) {
      wholeDays.and(LoopMonth.days(months.of(List.of(loop), inTheYear)));
    }
    OptionalDouble workingDay = months.workingDay(loops, inTheYear);
    return new StreetYear(
        year,
        LocalDate.ofYearDay(year, days.nextSetBit(0)),
        LocalDate.ofYearDay(year, days.length() - 1),
        days.cardinality(),
        wholeDays.cardinality(),
        LoopMonth.bikes(own),
        LoopMonth.estimated(own),
        months.bikesADay(loops, inTheYear),
        workingDay.isPresent() ? workingDay.getAsDouble() : null,
        against);
  }
}
