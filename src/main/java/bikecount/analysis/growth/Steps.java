package bikecount.analysis.growth;

import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Median;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Predicate;

/** The steps that make a street's years unlike each other: its own, and those of its loops. */
final class Steps {
  /** So many months on each side of a step show how many bikes each loop gained or lost. */
  private static final int MONTHS = 6;

  /** Two directions keep their sum if it moves by less than this share of a loop's move. */
  private static final double SUM_STAYS = 1.0 / 3;

  private Steps() {}

  /** Whether the level of these loops, or of one of them, changes between two months. */
  static boolean lieBetween(YearMonth first, YearMonth last, List<Loop> street, Months months) {
    Predicate<LevelStep> between =
        step -> step.month().isAfter(first) && !step.month().isAfter(last);
    if (months.steps(street).stream().anyMatch(between)) {
      return true;
    }
    for (Loop loop : street) {
      for (LevelStep step : months.steps(List.of(loop))) {
        if (between.test(step) && !keepsTheSum(street, loop, step.month(), months)) {
          return true;
        }
      }
    }
    return false;
  }

  /** When 0787 and 0788 were rewired, one gained the bikes that the other lost. */
  private static boolean keepsTheSum(List<Loop> street, Loop loop, YearMonth step, Months months) {
    return Math.abs(gain(street, step, months))
        < SUM_STAYS * Math.abs(gain(List.of(loop), step, months));
  }

  /** In bikes a day, apart from the city's ups and downs. NaN without a month on each side. */
  private static double gain(List<Loop> loops, YearMonth step, Months months) {
    NavigableMap<YearMonth, Double> usual = months.usual(loops);
    return level(usual.tailMap(step, true), months)
        - level(usual.headMap(step, false).descendingMap(), months);
  }

  /** Takes the nearest months first. */
  private static double level(NavigableMap<YearMonth, Double> usual, Months months) {
    return Median.of(
        usual.entrySet().stream()
            .limit(MONTHS)
            .mapToDouble(
                month -> month.getValue() / StrictMath.exp(months.cityIn(month.getKey()))));
  }
}
