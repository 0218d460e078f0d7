package bikecount.analysis.growth;

import bikecount.analysis.grid.Loop;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;

/**
 * A month of a street, or of one of its directions, in the mended table.
 *
 * @param days those on which any of its loops has a row, from the first to the last
 * @param wholeDays those on which all of them have one
 */
public record StreetMonth(
    LocalDate first, LocalDate last, int days, int wholeDays, long bikes, long estimatedBikes) {
  /** Oldest first. */
  public static List<StreetMonth> of(List<Loop> loops, Months months) {
    return months.of(loops).values().stream().map(own -> of(own, loops.size())).toList();
  }

  private static StreetMonth of(List<LoopMonth> loops, int directions) {
    BitSet any = new BitSet();
    loops.forEach(loop -> any.or(loop.days()));
    BitSet all = (BitSet) any.clone();
    loops.forEach(loop -> all.and(loop.days()));
    YearMonth month = loops.get(0).month();
    return new StreetMonth(
        month.atDay(any.nextSetBit(0)),
        month.atDay(any.length() - 1),
        any.cardinality(),
        loops.size() == directions ? all.cardinality() : 0,
        LoopMonth.bikes(loops),
        LoopMonth.estimated(loops));
  }

  public YearMonth month() {
    return YearMonth.from(first);
  }

  /** Whether each of its loops has a row on each day of the month. */
  public boolean whole() {
    return wholeDays == first.lengthOfMonth();
  }
}
