package bikecount.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Finds the live days whose total is far from the loop's level times the city's busyness. */
record OddDays(List<Map<Integer, Evidence>> byLoop) {
  // Factors above or below what was to be expected. Real days stray further down than up, as when a
  // campus closes for the holidays.
  private static final double FAR = 2.5;
  private static final double HIGH_IN_COMPANY = 1.6;
  private static final double LOW_IN_COMPANY = 2;

  private static final int MIN_BIKES = 100;
  private static final int COMPANY = 3;
  private static final int SEASON = 14;

  enum Rule {
    FAR_FROM_THE_CITY,
    AMONG_ODD_DAYS
  }

  /** Which rule found a day odd, and what it expected of it. */
  record Evidence(Rule rule, double expected) {}

  static OddDays in(LiveDays live, Baseline usual) {
    return new OddDays(live.grid().map(loop -> in(live, usual, loop)));
  }

  /**
   * A day is odd if it is far off. Less will do in the company of days that are far off the same
   * way, since a failing sensor does not miscount by the same amount each day.
   */
  private static Map<Integer, Evidence> in(LiveDays live, Baseline usual, Loop loop) {
    Timeline dates = loop.dates();
    double[] expected =
        dates.values(
            day -> live.isLive(loop, day) && usual.canJudge(loop, day),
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
    Map<Integer, Evidence> odd = new HashMap<>();
    dates
        .days()
        .filter(far.or(inCompany))
        .filter(day -> !mayBePartial(live, day))
        .forEach(
            day ->
                odd.put(
                    day,
                    new Evidence(
                        far.test(day) ? Rule.FAR_FROM_THE_CITY : Rule.AMONG_ODD_DAYS,
                        expected[day])));
    return odd;
  }

  /**
   * A towpath is far above the city in every August, so the same weeks a year before or after count
   * as usual.
   */
  private static double expected(LiveDays live, Baseline usual, Loop loop, int day) {
    Timeline dates = loop.dates();
    double level = usual.level(loop, day);
    for (int away : new int[] {-Timeline.YEAR, Timeline.YEAR}) {
      if (loop.total(day) > HIGH_IN_COMPANY * usual.expected(loop, day)) {
        double season =
            Median.of(
                dates
                    .around(dates.number(day) + away, SEASON)
                    .filter(
                        other ->
                            live.isLive(loop, other)
                                && usual.busyness()[other] > 0
                                && dates.kind(other) == dates.kind(day))
                    .mapToDouble(other -> loop.total(other) / usual.busyness()[other]));
        level = season > level ? season : level;
      }
    }
    return level * usual.busyness()[day];
  }

  /**
   * An export's last day can be partial. It shows as a date with no live loop in the week after it.
   */
  private static boolean mayBePartial(LiveDays live, int day) {
    Timeline dates = live.grid().dates();
    int next = live.loaded().nextSetBit(day + 1);
    return next < 0 || dates.number(next) - dates.number(day) > Timeline.WEEK + 1;
  }

  /** The loop's states, with these days odd. */
  State[] marked(LiveDays live, Loop loop) {
    State[] states = live.states().get(loop.place()).clone();
    byLoop.get(loop.place()).keySet().forEach(day -> states[day] = State.ODD);
    return states;
  }
}
