package bikecount.analysis.faults;

import static bikecount.analysis.grid.Bikes.logRatio;

import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Levels;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How a loop stands to its street's other direction, day by day. The ratio of the two varies by
 * only 4 to 10% from day to day, whatever the weather. All figures here are logarithms, and NaN on
 * a day that cannot be compared.
 */
final class OtherDirection {
  /**
   * The least shift of the ratio that is a fault. Philippot's westward loop lost a quarter for
   * months.
   */
  static final double CLEAR = 0.2;

  /**
   * The same in multiples of the street's median shift, which is larger on a quiet or unsteady one.
   */
  private static final double CLEAR_IN_NOISES = 2.5;

  /** A day alone must be so many times as far off, as when a loop counts by fits. */
  private static final double CLEAR_ALONE = 2.5;

  /**
   * The ratio is smoothed over so many days on each side, and must be clearly off on more than
   * these.
   */
  private static final int SMOOTHING = 4;

  /** Two days that are so many dates apart are in no one run. */
  private static final int BREAK = 28;

  /** A longer shift is a step, as when Haudaudine's two directions evened out in 2020. */
  private static final int LONGEST = Timeline.YEAR / 2;

  /** A loop this far from the other, each against the city, tells nothing of the usual ratio. */
  private static final double FAR = StrictMath.log(1.5);

  final Timeline dates;

  // Against the city: this loop, the other, and the two together.
  final double[] own;
  final double[] others;
  final double[] street;

  /** This loop against the other. */
  final double[] ratio;

  /** How far that is above the usual ratio. */
  final double[] shift;

  private final BitSet rewirings;
  private final double[] smoothShift;
  private final double[] clearShift;

  /** Takes the days on which both loops have a count that may be compared. */
  OtherDirection(Loop loop, Loop other, BitSet comparable, Baseline usual) {
    IntPredicate both = comparable::get;
    dates = loop.dates();
    rewirings = usual.rewirings(loop);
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

    Levels usualRatio = onOrdinaryDays(day -> ratio[day]);
    shift = dates.values(usualRatio::isSure, day -> ratio[day] - usualRatio.on(day));
    smoothShift = dates.medians(shift, SMOOTHING, SMOOTHING);
    Levels noise = onOrdinaryDays(this::distance);
    clearShift = dates.values(both, day -> Math.max(CLEAR, CLEAR_IN_NOISES * noise.on(day)));
  }

  private Levels onOrdinaryDays(IntToDoubleFunction value) {
    return new Levels(
        dates, dates.values(day -> distance(day) < FAR, value), Timeline.YEAR, rewirings);
  }

  private double distance(int day) {
    return Math.abs(own[day] - others[day]);
  }

  /** Whether the ratio is about the usual one. */
  boolean isUsual(int day) {
    return Math.abs(shift[day]) < clearShift[day];
  }

  /** The runs of days on which the ratio is clearly off one way. */
  List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    int[] days = dates.days().filter(day -> !Double.isNaN(shift[day])).toArray();
    int start = 0;
    while (start < days.length) {
      double sign = Math.signum(smoothShift[days[start]]);
      int end = endOfRun(days, start, sign);
      stretches.addAll(stretchesIn(Arrays.copyOfRange(days, start, end), sign));
      start = end;
    }
    return stretches;
  }

  /** A run goes on while the ratio leans one way. A day on which it does not is a run alone. */
  private int endOfRun(int[] days, int start, double sign) {
    int end = start + 1;
    if (!leans(days[start], sign)) {
      return end;
    }
    while (end < days.length
        && leans(days[end], sign)
        && dates.number(days[end]) - dates.number(days[end - 1]) < BREAK) {
      end++;
    }
    return end;
  }

  private boolean leans(int day, double sign) {
    return sign * smoothShift[day] > clearShift[day] / 2;
  }

  /**
   * A lasting run is one stretch, from its first clear day to its last. Of any other, only the days
   * that are far off count.
   */
  private List<Stretch> stretchesIn(int[] run, double sign) {
    int[] clear = IntStream.of(run).filter(day -> sign * shift[day] > clearShift[day]).toArray();
    long lasting =
        IntStream.of(run).filter(day -> sign * smoothShift[day] > clearShift[day]).count();
    if (clear.length == 0 || lasting <= SMOOTHING) {
      return IntStream.of(run)
          .filter(day -> Math.abs(shift[day]) > CLEAR_ALONE * clearShift[day])
          .mapToObj(day -> new Stretch(this, new int[] {day}))
          .toList();
    }
    int first = clear[0];
    int last = clear[clear.length - 1];
    if (dates.number(last) - dates.number(first) > LONGEST) {
      return List.of();
    }
    return List.of(
        new Stretch(this, IntStream.of(run).filter(day -> day >= first && day <= last).toArray()));
  }
}
