package bikecount.analysis.growth;

import bikecount.analysis.grid.Street;
import java.time.YearMonth;
import java.util.List;

/**
 * A month of a street in the mended table.
 *
 * @param days those on which any of its loops has a row
 * @param whole whether each of its loops has a row on each day of the month
 */
public record StreetMonth(
    YearMonth month, int days, long bikes, long estimatedBikes, boolean whole) {
  /** Oldest first. */
  public static List<StreetMonth> of(Street street, Months months) {
    return months.of(street.loops()).values().stream()
        .map(loops -> of(loops, street.loops().size()))
        .toList();
  }

  private static StreetMonth of(List<LoopMonth> loops, int directions) {
    YearMonth month = loops.get(0).month();
    int rows = loops.stream().mapToInt(LoopMonth::dayCount).sum();
    return new StreetMonth(
        month,
        LoopMonth.days(loops).cardinality(),
        LoopMonth.bikes(loops),
        LoopMonth.estimated(loops),
        rows == directions * month.lengthOfMonth());
  }
}
