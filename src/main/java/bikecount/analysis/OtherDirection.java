package bikecount.analysis;

import static bikecount.analysis.Estimates.logRatio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * What a street's other direction says of a loop. The ratio of the two varies by only 4 to 10% from
 * day to day, whatever the weather. All figures here are logarithms.
 */
final class OtherDirection {
  /**
   * The least shift of the ratio that is a fault. Philippot's westward loop lost a quarter for
   * months.
   */
  private static final double CLEAR = 0.2;

  /**
   * The same in multiples of the street's median shift, which is larger on a quiet or unsteady one.
   */
  private static final double CLEAR_IN_NOISES = 2.5;

  /**
   * The ratio is smoothed over so many days on each side, and must be clearly off on more than
   * these.
   */
  private static final int SMOOTHING = 4;

  /** A longer shift is a step, as when Haudaudine's two directions evened out in 2020. */
  private static final int LONGEST = Timeline.YEAR / 2;

  /**
   * A fault comes and goes at once, unlike a towpath's season. So many days at each end show which
   * loop jumped.
   */
  private static final int EDGE = 14;

  /** A loop this far from the city tells nothing of the usual ratio. */
  private static final double FAR = StrictMath.log(1.5);

  /** Few streets are as lopsided as this, and most are within a factor of two. */
  private static final double LOPSIDED = StrictMath.log(3);

  /** What a stretch of days on which the ratio is off says of the loop. */
  enum Verdict {
    FALSE,
    RIGHT,
    NOT_TO_BLAME
  }

  private final Timeline dates;
  private final double[] ratio;
  private final double[] shift;
  private final double[] smooth;
  private final double[] clear;

  // Against the city: this loop, the other, and the two together.
  private final double[] own;
  private final double[] others;
  private final double[] street;

  /** Takes the days on which both loops have a count that may be compared. */
  OtherDirection(Loop loop, Loop other, IntPredicate both, Baseline usual) {
    dates = loop.dates();

    own = dates.values(both, day -> logRatio(loop.total(day), usual.expected(loop, day)));
    others = dates.values(both, day -> logRatio(other.total(day), usual.expected(other, day)));
    street =
        dates.values(
            both,
            day ->
                logRatio(
                    (double) loop.total(day) + other.total(day),
                    usual.expected(loop, day) + usual.expected(other, day)));
    ratio = dates.values(both, day -> logRatio(loop.total(day), other.total(day)));
    IntPredicate ordinary = day -> Math.abs(own[day] - others[day]) < FAR;
    Baseline.Levels usualRatio =
        Baseline.Levels.of(dates, dates.values(ordinary, day -> ratio[day]), Timeline.YEAR);
    shift = dates.values(usualRatio.sure()::get, day -> ratio[day] - usualRatio.byDay()[day]);
    smooth = dates.medians(shift, SMOOTHING, SMOOTHING);
    double[] noise =
        Baseline.Levels.of(
                dates,
                dates.values(ordinary, day -> Math.abs(own[day] - others[day])),
                Timeline.YEAR)
            .byDay();
    clear = dates.values(both, day -> Math.max(CLEAR, CLEAR_IN_NOISES * noise[day]));
  }

  /** How far the loop is above what the other direction tells, or NaN if that tells nothing. */
  double shift(int day) {
    return shift[day];
  }

  /**
   * The runs of days on which the ratio is clearly off one way. A single day is a run if it is far
   * off, since a loop that counts by fits loses a day here and there.
   */
  List<int[]> stretches() {
    List<int[]> stretches = new ArrayList<>();
    int[] days = dates.days().filter(day -> !Double.isNaN(shift[day])).toArray();
    for (int start = 0, end = 1; start < days.length; start = end++) {
      double sign = Math.signum(smooth[days[start]]);
      IntPredicate off = day -> sign * smooth[day] > clear[day] / 2;
      while (end < days.length
          && off.test(days[start])
          && off.test(days[end])
          && dates.number(days[end]) - dates.number(days[end - 1]) < 2 * EDGE) {
        end++;
      }
      int[] run = Arrays.copyOfRange(days, start, end);
      IntSummaryStatistics ends =
          IntStream.of(run).filter(day -> sign * shift[day] > clear[day]).summaryStatistics();
      if (IntStream.of(run).filter(day -> sign * smooth[day] > clear[day]).count() <= SMOOTHING
          || ends.getCount() == 0) {
        IntStream.of(run)
            .filter(day -> Math.abs(shift[day]) > 2.5 * clear[day])
            .forEach(day -> stretches.add(new int[] {day}));
      } else if (dates.number(ends.getMax()) - dates.number(ends.getMin()) <= LONGEST) {
        stretches.add(
            IntStream.of(run)
                .filter(day -> day >= ends.getMin() && day <= ends.getMax())
                .toArray());
      }
    }
    return stretches;
  }

  Verdict verdict(int[] stretch) {
    double sign = Math.signum(median(shift, stretch));
    double mine = sign * jump(own, stretch);
    double theirs = -sign * jump(others, stretch);
    // Two directions that change places each move as far, and their sum stays.
    boolean mirrored =
        Math.abs(2 * median(ratio, stretch) - median(shift, stretch))
            < Math.abs(median(shift, stretch)) / 2;
    boolean exchanged =
        Math.max(mine, theirs) < (mirrored ? 3 : 2) * Math.min(mine, theirs)
            && Math.abs(jump(street, stretch))
                < Math.min(CLEAR, (mine + theirs) / (mirrored ? 4 : 12));
    // Where most days are false, the sound ones stand out. From July 2023, Tortière's southward
    // loop
    // counted a fifth of the other, and in June as much.
    boolean evensOut =
        stretch.length >= EDGE
            && Math.abs(median(ratio, stretch)) < CLEAR
            && Math.abs(median(shift, stretch)) > LOPSIDED;
    // While 50 Otages' northward loop counted nothing in January 2021, the southward one took its
    // bikes.
    boolean takesOver =
        theirs > LOPSIDED
            && sign
                    * (median(own, stretch)
                        - median(own, ArrayUtils.addAll(before(stretch), after(stretch))))
                > CLEAR;
    // A fault that fades out has no jump, and shows only against the level.
    boolean alone =
        mine + theirs > CLEAR
            ? isAlone(mine, theirs)
            : isAlone(sign * median(own, stretch), -sign * median(others, stretch));
    return exchanged || evensOut
        ? Verdict.RIGHT
        : alone || takesOver ? Verdict.FALSE : Verdict.NOT_TO_BLAME;
  }

  /** Where both loops move the same way, as in a lockdown, the street has changed. */
  private static boolean isAlone(double mine, double theirs) {
    return mine > Math.max(0.75 * CLEAR, Math.max(theirs, -2 * theirs));
  }

  /**
   * The mean of the jumps at a stretch's two ends. Without a sound day beside it, it is held
   * against the level.
   */
  private double jump(double[] againstCity, int[] stretch) {

    int inside = Math.min(EDGE, stretch.length);
    return DoubleStream.of(
            median(againstCity, Arrays.copyOf(stretch, inside))
                - median(againstCity, before(stretch)),
            median(
                    againstCity,
                    Arrays.copyOfRange(stretch, stretch.length - inside, stretch.length))
                - median(againstCity, after(stretch)))
        .filter(Double::isFinite)
        .average()
        .orElse(median(againstCity, stretch));
  }

  private int[] before(int[] stretch) {
    return soundAround(dates.number(stretch[0]) - EDGE - 1);
  }

  private int[] after(int[] stretch) {
    return soundAround(dates.number(stretch[stretch.length - 1]) + EDGE + 1);
  }

  private int[] soundAround(int middle) {
    return dates.around(middle, EDGE).filter(day -> Math.abs(shift[day]) < clear[day]).toArray();
  }

  private static double median(double[] values, int[] days) {
    return Median.of(IntStream.of(days).mapToDouble(day -> values[day]));
  }
}
