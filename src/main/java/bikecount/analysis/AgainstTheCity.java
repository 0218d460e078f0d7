package bikecount.analysis;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.function.IntPredicate;

/** Finds the live days whose total is far from the loop's level times the city's busyness. */
final class AgainstTheCity {
  // Factors above or below what was to be expected. Real days stray further down than up, as when a
  // campus closes for the holidays.
  private static final double FAR = 2.5;
  private static final double HIGH_IN_COMPANY = 1.6;
  private static final double LOW_IN_COMPANY = 2;

  /** On a quiet street, one school outing doubles the day. */
  static final int MIN_BIKES = 100;

  private static final int COMPANY = 3;
  private static final int SEASON = 14;

  private AgainstTheCity() {}

  /**
   * A day is odd if it is far off. Less will do in the company of days that are far off the same
   * way, since a failing sensor does not miscount by the same amount each day.
   */
  static Map<Integer, OddDays.Evidence> oddDays(LiveDays live, Baseline usual, Loop loop) {
    Timeline dates = loop.dates();
    double[] expected =
        dates.values(
            day -> live.isPlain(loop, day) && usual.canJudge(loop, day),
            day -> expected(live, usual, loop, day));
    double[] factor =
        dates.values(day -> true, day -> (loop.total(day) + 1.0) / (expected[day] + 1));
    IntPredicate far =
        day ->
            (factor[day] > FAR || 1 / factor[day] > FAR)
                && Math.abs(loop.total(day) - expected[day]) >= MIN_BIKES;
    IntPredicate inCompany =
        day ->
            (factor[day] > HIGH_IN_COMPANY || 1 / factor[day] > LOW_IN_COMPANY)
                && dates
                        .around(dates.number(day), Timeline.WEEK)
                        .filter(
                            other -> far.test(other) && (factor[other] > 1) == (factor[day] > 1))
                        .count()
                    >= COMPANY;
    return dates
        .days()
        .filter(far.or(inCompany))
        .boxed()
        .collect(toMap(day -> day, day -> new OddDays.Evidence(OddDays.Rule.CITY, expected[day])));
  }

  /**
   * A towpath is far above the city in every August, so the same weeks a year before or after count
   * as usual.
   */
  private static double expected(LiveDays live, Baseline usual, Loop loop, int day) {
    Timeline dates = loop.dates();
    double level = usual.level(loop, day);
    if (loop.total(day) > HIGH_IN_COMPANY * usual.expected(loop, day)) {
      for (int away : new int[] {-Timeline.YEAR, Timeline.YEAR}) {
        double season =
            Median.of(
                dates
                    .around(dates.number(day) + away, SEASON)
                    .filter(
                        other ->
                            live.isPlain(loop, other)
                                && usual.busyness()[other] > 0
                                && dates.kind(other) == dates.kind(day))
                    .mapToDouble(other -> loop.total(other) / usual.busyness()[other]));
        level = season > level ? season : level;
      }
    }
    return level * usual.busyness()[day];
  }
}
