package bikecount.analysis.growth;

import bikecount.analysis.grid.Loop;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A street's year against the same months of an earlier one.
 *
 * @param year the one in which the earlier twelve months end
 * @param months those that are compared, from 1 for January, in the order in which they came
 * @param loops the numbers of those that are compared
 * @param comparedADay the bikes a day in those months of the later year
 * @param againstADay the same in the earlier one
 */
public record YearComparison(
    int year,
    List<Integer> months,
    List<String> loops,
    double comparedADay,
    double againstADay,
    @Nullable Doubt doubt)
    implements Serializable {
  /** One street's change is sure to within so many per cent. */
  private static final int MARGIN = 4;

  /** A change is in doubt if more than one in so many bikes or days is estimated. */
  private static final int ESTIMATED_ONE_IN = 3;

  /** Fewer months tell of a season, and one failing loop can spoil them all. */
  private static final int ENOUGH_MONTHS = 6;

  /** Why a change may not be the street's. The first that holds is given. */
  public enum Doubt {
    STEP,
    ESTIMATED,
    ONE_DIRECTION,
    FEW_MONTHS
  }

  /** Compares a period with the one so many years back. Null if they share too few months. */
  static @Nullable YearComparison of(List<Loop> street, Months all, TwelveMonths period, int back) {
    List<Loop> loops = comparableLoops(street, all, period, back);
    List<YearMonth> now = sharedMonths(loops, all, period, back);
    List<YearMonth> then = now.stream().map(month -> month.minusYears(back)).toList();
    TwelveMonths earlier = period.minusYears(back);
    double againstADay = all.bikesADay(loops, then::contains);
    if (now.size() < Index.MIN_MONTHS || againstADay == 0) {
      return null;
    }
    Doubt doubt = null;
    if (Steps.lieBetween(then.get(0), now.get(now.size() - 1), loops, all)) {
      doubt = Doubt.STEP;
    } else if (isMuchEstimated(all.of(street, period::has), all.of(loops, now::contains))
        || isMuchEstimated(all.of(street, earlier::has), all.of(loops, then::contains))) {
      doubt = Doubt.ESTIMATED;
    } else if (!loops.equals(street)) {
      doubt = Doubt.ONE_DIRECTION;
    } else if (now.size() < ENOUGH_MONTHS) {
      doubt = Doubt.FEW_MONTHS;
    }
    return new YearComparison(
        earlier.year(),
        now.stream().map(YearMonth::getMonthValue).toList(),
        loops.stream().map(Loop::number).toList(),
        all.bikesADay(loops, now::contains),
        againstADay,
        doubt);
  }

  /** Such as 0.07 for a rise of 7%. */
  public double change() {
    return Changes.fromRatio(comparedADay / againstADay);
  }

  /** As every reader is shown it. */
  public long percent() {
    return Math.round(100 * change());
  }

  public Movement movement() {
    return Movement.within(percent() - MARGIN, percent() + MARGIN);
  }

  /** Where a direction is missing from the two years, the others are compared alone. */
  private static List<Loop> comparableLoops(
      List<Loop> street, Months all, TwelveMonths period, int back) {
    Predicate<List<Loop>> comparable =
        loops -> sharedMonths(loops, all, period, back).size() >= Index.MIN_MONTHS;
    return comparable.test(street)
        ? street
        : street.stream().filter(loop -> comparable.test(List.of(loop))).toList();
  }

  /** The months of the later year that can be compared in both. */
  private static List<YearMonth> sharedMonths(
      List<Loop> loops, Months all, TwelveMonths period, int back) {
    return period.months().stream()
        .filter(
            month -> all.canCompare(loops, month) && all.canCompare(loops, month.minusYears(back)))
        .toList();
  }

  /**
   * Takes all of a year's months, and those that are compared. Their days count too, since an
   * estimate that is far too low is a small share of the bikes.
   */
  private static boolean isMuchEstimated(List<LoopMonth> year, List<LoopMonth> compared) {
    int days = compared.stream().mapToInt(LoopMonth::dayCount).sum();
    int estimatedDays = compared.stream().mapToInt(LoopMonth::estimatedDays).sum();
    return isMuch(LoopMonth.estimated(year), LoopMonth.bikes(year))
        || isMuch(LoopMonth.estimated(compared), LoopMonth.bikes(compared))
        || isMuch(estimatedDays, days);
  }

  private static boolean isMuch(long estimated, long all) {
    return ESTIMATED_ONE_IN * estimated > all;
  }
}
