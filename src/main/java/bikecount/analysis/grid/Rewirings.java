package bikecount.analysis.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the days from which a street's two directions share its bikes in another way for good,
 * while their sum stays. Until August 2024, 0788 counted nearly all of its street's bikes, and
 * since then it has shared them evenly with 0787. What was usual for a loop before is no measure
 * after.
 */
final class Rewirings {
  /** The least share of the street's bikes that changes sides. */
  private static final double LEAST = 0.25;

  /** So many days on each side show where the share changes. */
  private static final int EDGE = Timeline.WEEK;

  /** Each of the two shares must last so long, or as far as the table goes. */
  private static final int LASTING = Timeline.YEAR / 2;

  /** Within that time, this part of the days must be like the others. */
  private static final double MOST_DAYS = 0.8;

  /** A day's sum is like the others' within this factor, as a logarithm. */
  private static final double ALIKE = StrictMath.log(2);

  /** The most that the sum may move against the city, as a logarithm. */
  private static final double SUM_STAYS = StrictMath.log(1.4);

  private final Timeline dates;

  // The days on which both loops counted, the first loop's share of each, and their sum ÷ busyness.
  private final int[] days;
  private final double[] shares;
  private final double[] sums;

  private Rewirings(Loop one, Loop other, LiveDays live, double[] busyness) {
    dates = one.dates();
    days =
        dates
            .days()
            .filter(day -> live.isPlain(one, day) && live.isPlain(other, day) && busyness[day] > 0)
            .toArray();
    shares = new double[days.length];
    sums = new double[days.length];
    for (int i = 0; i < days.length; i++) {
      double first = one.total(days[i]) + Bikes.FEW;
      double both = first + other.total(days[i]) + Bikes.FEW;
      shares[i] = first / both;
      sums[i] = both / busyness[days[i]];
    }
  }

  /** The first day after each. Only a street of two loops has any. */
  static BitSet of(Street street, LiveDays live, double[] busyness) {
    List<Loop> loops = street.loops();
    return loops.size() == 2
        ? new Rewirings(loops.get(0), loops.get(1), live, busyness).find()
        : new BitSet();
  }

  private BitSet find() {
    double[] changes = new double[days.length];
    for (int cut = EDGE; cut <= days.length - EDGE; cut++) {
      changes[cut] =
          Math.abs(StatUtils.sum(shares, cut, EDGE) - StatUtils.sum(shares, cut - EDGE, EDGE))
              / EDGE;
    }
    BitSet found = new BitSet();
    for (int cut = EDGE; cut <= days.length - EDGE; cut++) {
      if (changes[cut] >= LEAST && isSharpest(changes, cut) && isRewiring(cut)) {
        found.set(days[cut]);
      }
    }
    return found;
  }

  private static boolean isSharpest(double[] changes, int cut) {
    return changes[cut] > StatUtils.max(changes, cut - EDGE, EDGE)
        && changes[cut] >= StatUtils.max(changes, cut, EDGE);
  }

  private boolean isRewiring(int cut) {
    int start = firstFrom(dates.number(days[cut - 1]) - LASTING);
    int end = firstFrom(dates.number(days[cut]) + LASTING);
    double before = median(shares, start, cut);
    double after = median(shares, cut, end);
    if (Math.min(cut - start, end - cut) < EDGE || Math.abs(after - before) < LEAST) {
      return false;
    }
    // One direction that has lately taken over the other's bikes is a fault, which may yet end.
    boolean moreLopsided = Math.abs(after - 0.5) > Math.abs(before - 0.5) + LEAST / 2;
    if (moreLopsided && end == days.length) {
      return false;
    }
    return isSteady(start, cut)
        && isSteady(cut, end)
        && keepsItsSum(before, after, median(sums, cut, end) / median(sums, start, cut));
  }

  /** Levels start anew on each side of a rewiring, and there a long fault could pass for one. */
  private boolean isSteady(int start, int end) {
    double share = median(shares, start, end);
    double sum = median(sums, start, end);
    int alike = 0;
    for (int i = start; i < end; i++) {
      if (Math.abs(shares[i] - share) < LEAST / 2
          && Math.abs(StrictMath.log(sums[i] / sum)) < ALIKE) {
        alike++;
      }
    }
    return alike >= MOST_DAYS * (end - start);
  }

  /** The sum must move less than half as far as if one direction alone had changed the share. */
  private static boolean keepsItsSum(double before, double after, double rise) {
    double ifOneStayed = Math.abs(StrictMath.log(before / after));
    double ifTheOtherStayed = Math.abs(StrictMath.log((1 - before) / (1 - after)));
    double moved = Math.abs(StrictMath.log(rise));
    return moved < SUM_STAYS && moved < Math.min(ifOneStayed, ifTheOtherStayed) / 2;
  }

  /** The index of the first of the days that is on or after this date. */
  private int firstFrom(int date) {
    int found = Arrays.binarySearch(days, dates.from(date));
    return found < 0 ? -found - 1 : found;
  }

  private static double median(double[] values, int start, int end) {
    return Median.of(Arrays.stream(values, start, end));
  }
}
