package bikecount.analysis.growth;

import bikecount.analysis.grid.Loop;
import java.io.Serializable;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A street's year against the same months of an earlier one.
 *
 * @param year the earlier one
 * @param months how many are compared
 */
public record YearComparison(int year, int months, double change, @Nullable Doubt doubt)
    implements Serializable {
  /** One street's change is sure to within so many per cent. */
  private static final int MARGIN = 4;

  /** A change is in doubt if more than one in so many of either year's bikes is estimated. */
  private static final int ESTIMATED_ONE_IN = 3;

  /** Why a change may not be the street's. The first that holds is given. */
  public enum Doubt {
    STEP,
    ESTIMATED,
    ONE_DIRECTION
  }

  /** Null if the two years share too few months. Takes the street's steps. */
  static @Nullable YearComparison of(
      List<Loop> street, Months all, List<LevelStep> steps, int earlier, int later) {
    List<Loop> loops = comparableLoops(street, all, earlier, later);
    List<YearMonth> shared = sharedMonths(loops, all, earlier, later);
    List<LoopMonth> now = all.of(loops, shared::contains);
    List<LoopMonth> then =
        all.of(
            loops, month -> month.getYear() == earlier && shared.contains(month.withYear(later)));
    if (shared.size() < Index.MIN_MONTHS || bikes(then, later) <= 0) {
      return null;
    }
    boolean whole = loops.equals(street);
    YearMonth first = shared.get(0).withYear(earlier);
    YearMonth last = shared.get(shared.size() - 1);
    Doubt doubt = null;
    if (hasStep(whole ? steps : LevelStep.in(loops, all), first, last)) {
      doubt = Doubt.STEP;
    } else if (isMuchEstimated(now) || isMuchEstimated(then)) {
      doubt = Doubt.ESTIMATED;
    } else if (!whole) {
      doubt = Doubt.ONE_DIRECTION;
    }
    return new YearComparison(
        earlier, shared.size(), Changes.fromRatio(bikes(now, later) / bikes(then, later)), doubt);
  }

  /** As every reader is shown it. */
  public long percent() {
    return Math.round(100 * change);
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

  private static boolean hasStep(List<LevelStep> steps, YearMonth first, YearMonth last) {
    return steps.stream()
        .anyMatch(step -> step.month().isAfter(first) && !step.month().isAfter(last));
  }

  private static boolean isMuchEstimated(List<LoopMonth> months) {
    return ESTIMATED_ONE_IN * LoopMonth.estimated(months) > LoopMonth.bikes(months);
  }

  /** A leap day is no growth, so the months of both years have their lengths in this one. */
  private static double bikes(List<LoopMonth> months, int year) {
    return months.stream()
        .mapToDouble(one -> one.own() * one.month().withYear(year).lengthOfMonth())
        .sum();
  }
}
