package bikecount.analysis.estimates;

import bikecount.analysis.grid.Bikes;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Median;
import bikecount.analysis.grid.Timeline;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How the ratio of a street's two directions after a day differs from the one before it. */
enum RatioChange {
  NONE,
  /** One direction changed, and the other did not give or take those bikes. */
  ONE_ALONE,
  /** One direction rose and the other fell, as when they are rewired. */
  TRADE;

  /** So many days on each side show the ratio there. */
  private static final int DAYS = 2 * Timeline.WEEK;

  private static final int MIN_DAYS = 3;

  // As logarithms: the least change of the ratio, and the least move of each direction in a trade.
  private static final double OTHER_RATIO = StrictMath.log(1.3);
  private static final double MOVED = StrictMath.log(1.1);

  /**
   * Takes the days on which both loops can be trusted and the busyness is known, and another day.
   */
  static RatioChange across(int day, Loop one, Loop other, int[] both, double[] busyness) {
    int next = -Arrays.binarySearch(both, day) - 1;
    int[] before = inReach(one.dates(), day, Arrays.stream(both, Math.max(0, next - DAYS), next));
    int[] after =
        inReach(one.dates(), day, Arrays.stream(both, next, Math.min(both.length, next + DAYS)));
    if (before.length < MIN_DAYS || after.length < MIN_DAYS) {
      return NONE;
    }
    double rise = Bikes.logRatio(size(one, after, busyness), size(one, before, busyness));
    double othersRise = Bikes.logRatio(size(other, after, busyness), size(other, before, busyness));
    if (Math.abs(rise - othersRise) < OTHER_RATIO) {
      return NONE;
    }
    boolean bothMoved = Math.min(Math.abs(rise), Math.abs(othersRise)) > MOVED;
    return bothMoved && rise * othersRise < 0 ? TRADE : ONE_ALONE;
  }

  private static int[] inReach(Timeline dates, int day, IntStream days) {
    return days.filter(near -> Math.abs(dates.number(near) - dates.number(day)) <= Estimates.REACH)
        .toArray();
  }

  /** What the loop counts on these days at a busyness of 1. */
  private static double size(Loop loop, int[] days, double[] busyness) {
    return Median.of(IntStream.of(days).mapToDouble(day -> loop.total(day) / busyness[day]));
  }
}
