package bikecount.analysis.growth;

import bikecount.analysis.grid.Loop;
import java.io.Serializable;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A street's year against the same months of an earlier one.
 *
 * @param year the earlier one
 * @param months how many are compared
 * @param comparedADay the bikes a day in those months of the later year
 * @param againstADay the same in the earlier one
 */
public record YearComparison(
    int year, int months, double comparedADay, double againstADay, @Nullable Doubt doubt)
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

  /** Null if the two years share too few months. Takes the street's {@link Steps}. */
  static @Nullable YearComparison of(
      List<Loop> street, Months all, NavigableSet<YearMonth> steps, int earlier, int later) {
    List<Loop> loops = comparableLoops(street, all, earlier, later);
    List<YearMonth> now = sharedMonths(loops, all, earlier, later);
    List<YearMonth> then = now.stream().map(month -> month.withYear(earlier)).toList();
    double againstADay = all.bikesADay(loops, then::contains);
    if (now.size() < Index.MIN_MONTHS || againstADay == 0) {
      return null;
    }
    boolean whole = loops.equals(street);
    Doubt doubt = null;
    if (hasStep(whole ? steps : Steps.of(loops, all), then.get(0), now.get(now.size() - 1))) {
      doubt = Doubt.STEP;
    } else if (isMuchEstimated(street, loops, now, all)
        || isMuchEstimated(street, loops, then, all)) {
      doubt = Doubt.ESTIMATED;
    } else if (!whole) {
      doubt = Doubt.ONE_DIRECTION;
    } else if (now.size() < ENOUGH_MONTHS) {
      doubt = Doubt.FEW_MONTHS;
    }
    return new YearComparison(
        earlier, now.size(), all.bikesADay(loops, now::contains), againstADay, doubt);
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
  private static List<Loop> comparableLoops(List<Loop> street, Months all, int earlier, int later) {
    Predicate<List<Loop>> comparable =
        loops -> sharedMonths(loops, all, earlier, later).size() >= Index.MIN_MONTHS;
    return comparable.test(street)
        ? street
        : street.stream().filter(loop -> comparable.test(List.of(loop))).toList();
  }

  /** The months of the later year that can be compared in both. */
  private static List<YearMonth> sharedMonths(
      List<Loop> loops, Months all, int earlier, int later) {
    return Stream.of(Month.values())
        .map(month -> YearMonth.of(later, month))
        .filter(
            month -> all.canCompare(loops, month) && all.canCompare(loops, month.withYear(earlier)))
        .toList();
  }

  private static boolean hasStep(NavigableSet<YearMonth> steps, YearMonth first, YearMonth last) {
    return !steps.subSet(first, false, last, true).isEmpty();
  }

  /**
   * Takes the loops and the months that are compared in one year. Its days count too, since an
   * estimate that is far too low is a small share of the bikes.
   */
  private static boolean isMuchEstimated(
      List<Loop> street, List<Loop> loops, List<YearMonth> months, Months all) {
    List<LoopMonth> year = all.of(street, month -> month.getYear() == months.get(0).getYear());
    List<LoopMonth> compared = all.of(loops, months::contains);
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
