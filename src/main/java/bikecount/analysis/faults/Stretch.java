package bikecount.analysis.faults;

import static bikecount.analysis.faults.OtherDirection.CLEAR;

import bikecount.analysis.grid.Median;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Days on which the ratio of a street's two directions is clearly off, and which of them is to
 * blame. All figures here are logarithms.
 */
final class Stretch {
  /**
   * A fault comes and goes at once, unlike a towpath's season. So many days at each end show which
   * loop jumped.
   */
  private static final int EDGE = 14;

  /** Few streets are as lopsided as this, and most are within a factor of two. */
  private static final double LOPSIDED = StrictMath.log(3);

  /** The least jump for which a loop takes the blame. */
  private static final double LEAST_JUMP = 0.75 * CLEAR;

  /** The same for counting too many, at each end of the stretch. */
  private static final double SUDDEN = StrictMath.log(1.3);

  /** A loop that jumps this far may have handed its bikes over to the other. */
  private static final double HANDED_OVER = StrictMath.log(2);

  /**
   * How closely two directions must keep to a swap.
   *
   * @param unevenness how many times as far one may move as the other
   * @param drift how far their sum may move, as a share of their two moves together
   */
  private record SwapLimits(double unevenness, double drift) {}

  /** Where each direction has just the other's usual share, a swap is likely, and less will do. */
  private static final SwapLimits MIRRORED = new SwapLimits(3, 1.0 / 4);

  private static final SwapLimits NOT_MIRRORED = new SwapLimits(2, 1.0 / 12);

  /** What the stretch says of the loop's counts. */
  enum Verdict {
    FALSE,
    RIGHT,
    NOT_TO_BLAME
  }

  private final OtherDirection pair;
  private final int[] days;

  /** 1 if the loop is too high for the other, and -1 if it is too low. */
  private final double sign;

  // How far each loop jumped, in the direction that makes the ratio off.
  private final double ownJump;
  private final double othersJump;

  Stretch(OtherDirection pair, int[] days) {
    this.pair = pair;
    this.days = days;
    sign = Math.signum(median(pair.shift, days));
    ownJump = sign * jump(pair.own);
    othersJump = -sign * jump(pair.others);
  }

  IntStream days() {
    return IntStream.of(days);
  }

  int length() {
    return days.length;
  }

  Verdict verdict() {
    if (directionsSwapped() || evensOut()) {
      return Verdict.RIGHT;
    }
    boolean toBlame = takesOver() || (movedAlone() && !otherMayHaveFaded());
    return toBlame ? Verdict.FALSE : Verdict.NOT_TO_BLAME;
  }

  /** Two directions that change places each move as far, and their sum stays. */
  private boolean directionsSwapped() {
    SwapLimits limits = isMirrored() ? MIRRORED : NOT_MIRRORED;
    boolean even =
        Math.max(ownJump, othersJump) < limits.unevenness * Math.min(ownJump, othersJump);
    return even
        && Math.abs(jump(pair.street)) < Math.min(CLEAR, limits.drift * (ownJump + othersJump));
  }

  /** Whether the ratio is about the inverse of the usual one. */
  private boolean isMirrored() {
    double shift = median(pair.shift, days);
    return Math.abs(2 * median(pair.ratio, days) - shift) < Math.abs(shift) / 2;
  }

  /**
   * Where most days are false, the sound ones stand out. From July 2023, Tortière's southward loop
   * counted a fifth of the other, and in June as much.
   */
  private boolean evensOut() {
    return days.length >= EDGE
        && Math.abs(median(pair.ratio, days)) < CLEAR
        && Math.abs(median(pair.shift, days)) > LOPSIDED;
  }

  /**
   * While 50 Otages' northward loop counted nothing in January 2021, the southward one took its
   * bikes.
   */
  private boolean takesOver() {
    int[] beside = ArrayUtils.addAll(before(), after());
    double rise = median(pair.own, days) - (beside.length == 0 ? 0 : median(pair.own, beside));
    boolean overtook = sign * median(pair.ratio, days) > 0;
    return othersJump > HANDED_OVER && sign * rise > CLEAR && overtook;
  }

  /** A fault that fades out has no jump, and shows only against the level. */
  private boolean movedAlone() {
    if (ownJump + othersJump > CLEAR) {
      return isAlone(ownJump, othersJump);
    }
    return isAlone(sign * median(pair.own, days), -sign * median(pair.others, days));
  }

  /**
   * Sensors fade, but one that counts too many starts and stops at once. While 0943 faded in 2025,
   * it was only their street's summer that lifted 0944.
   */
  private boolean otherMayHaveFaded() {
    if (sign < 0) {
      return false;
    }
    // In the table's first weeks, before it faded, 0943 was nearer to 0944 than it was later.
    double ratio = median(pair.ratio, days);
    boolean moreEven = Math.abs(ratio) < Math.abs(ratio - median(pair.shift, days));
    return (before().length == 0 && moreEven) || jumps(pair.own).anyMatch(jump -> jump < SUDDEN);
  }

  /**
   * Where the other loop moves the same way half as far, as in a lockdown, the street has changed.
   */
  private static boolean isAlone(double own, double others) {
    return own > LEAST_JUMP && own > others && own > -2 * others;
  }

  /**
   * The mean of the jumps at the two ends. Without a usual day beside it, the stretch is held
   * against the level.
   */
  private double jump(double[] againstCity) {
    return jumps(againstCity).average().orElse(median(againstCity, days));
  }

  /** How far the stretch is above the usual days beside it, at each end that has some. */
  private DoubleStream jumps(double[] againstCity) {
    int inside = Math.min(EDGE, days.length);
    int[] start = Arrays.copyOf(days, inside);
    int[] end = Arrays.copyOfRange(days, days.length - inside, days.length);
    double atStart = median(againstCity, start) - median(againstCity, before());
    double atEnd = median(againstCity, end) - median(againstCity, after());
    return DoubleStream.of(atStart, atEnd).filter(Double::isFinite);
  }

  private int[] before() {
    return usualDaysAround(pair.dates.number(days[0]) - EDGE - 1);
  }

  private int[] after() {
    return usualDaysAround(pair.dates.number(days[days.length - 1]) + EDGE + 1);
  }

  private int[] usualDaysAround(int date) {
    return pair.dates.around(date, EDGE).filter(pair::isUsual).toArray();
  }

  private static double median(double[] values, int[] days) {
    return Median.of(IntStream.of(days).mapToDouble(day -> values[day]));
  }
}
