package bikecount.analysis.faults;

import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.DayKind;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Median;
import bikecount.analysis.grid.Timeline;
import java.util.BitSet;

/** Finds the live days whose total is far from the loop's level times the city's busyness. */
final class AgainstTheCity {
  // Factors above or below what was to be expected. Real days stray further down than up, as when a
  // campus closes for the holidays.
  private static final double FAR = 2.5;
  private static final double HIGH_IN_COMPANY = 1.6;
  private static final double LOW_IN_COMPANY = 2;

  /** On a quiet street, one school outing doubles the day. */
  static final int MIN_BIKES = 100;

  /** So many days within a week on either side are company. */
  private static final int COMPANY = 3;

  /** A season reaches so many days to each side. */
  private static final int SEASON = 14;

  private final LiveDays live;
  private final Baseline usual;
  private final Loop loop;
  private final Timeline dates;

  /** By day, or NaN where the day cannot be judged. */
  private final double[] expected;

  AgainstTheCity(LiveDays live, Baseline usual, Loop loop) {
    this.live = live;
    this.usual = usual;
    this.loop = loop;
    dates = loop.dates();
    expected =
        dates.values(
            day -> live.isPlain(loop, day) && usual.canJudge(loop, day), this::expectedInItsSeason);
  }

  BitSet oddDays() {
    return dates.where(day -> isFarOff(day) || isOffInCompany(day));
  }

  double expected(int day) {
    return expected[day];
  }

  private boolean isFarOff(int day) {
    return isOff(day, FAR, FAR) && Math.abs(loop.total(day) - expected[day]) >= MIN_BIKES;
  }

  /**
   * Less will do among days that are far off the same way, since a failing sensor does not miscount
   * by the same amount each day.
   */
  private boolean isOffInCompany(int day) {
    if (!isOff(day, HIGH_IN_COMPANY, LOW_IN_COMPANY)) {
      return false;
    }
    long company =
        dates
            .around(dates.number(day), Timeline.WEEK)
            .filter(other -> isFarOff(other) && isHigh(other) == isHigh(day))
            .count();
    return company >= COMPANY;
  }

  private boolean isOff(int day, double above, double below) {
    double factor = factor(day);
    return factor > above || 1 / factor > below;
  }

  private boolean isHigh(int day) {
    return factor(day) > 1;
  }

  private double factor(int day) {
    return (loop.total(day) + 1.0) / (expected[day] + 1);
  }

  /**
   * A towpath is far above the city in every August, so the same weeks a year before or after count
   * as usual.
   */
  private double expectedInItsSeason(int day) {
    double level = usual.level(loop, day);
    if (loop.total(day) > HIGH_IN_COMPANY * usual.expected(loop, day)) {
      for (int away : new int[] {-Timeline.YEAR, Timeline.YEAR}) {
        double season = levelAround(dates.number(day) + away, dates.kind(day));
        if (season > level) {
          level = season;
        }
      }
    }
    return level * usual.busyness(day);
  }

  /** NaN if the loop has no such day in that season. */
  private double levelAround(int date, DayKind kind) {
    return Median.of(
        dates
            .around(date, SEASON)
            .filter(
                day ->
                    live.isPlain(loop, day) && usual.busyness(day) > 0 && dates.kind(day) == kind)
            .mapToDouble(day -> loop.total(day) / usual.busyness(day)));
  }
}
