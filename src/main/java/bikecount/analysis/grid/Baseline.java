package bikecount.analysis.grid;

import static bikecount.analysis.grid.Timeline.YEAR;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Splits each total into the loop's level and the city's busyness on that date, which carries the
 * weather and the holidays. Both are medians, so a few false days or loops move neither. Each is
 * found from the other, in turns.
 */
public final class Baseline {
  /** With fewer, one loop's fault could pass for the city's weather. */
  public static final int MIN_LOOPS = 5;

  private static final double MIN_BUSYNESS = 0.01;

  private final LiveDays live;
  private final double[] busyness;
  private final List<Levels> levels;

  /** By day, how many loops had a say in its busyness. */
  private final int[] witnesses;

  public Baseline(LiveDays live) {
    this.live = live;
    witnesses = new int[live.grid().dates().size()];
    double[] rough = busynessFrom(live.grid(), this::sharesOfAGuess);
    busyness = busynessFrom(live.grid(), loop -> countWitness(sharesOfALevel(loop, rough)));
    levels = live.grid().map(loop -> levels(loop, busyness, YEAR));
  }

  /** What the loop counts on such a day when the busyness is 1. */
  public double level(Loop loop, int day) {
    return levels.get(loop.index()).on(day);
  }

  /** Zero if no loop tells. */
  public double busyness(int day) {
    return busyness[day];
  }

  public double expected(Loop loop, int day) {
    return level(loop, day) * busyness[day];
  }

  /** Whether there are enough loops and days to tell if a live day is odd. */
  public boolean canJudge(Loop loop, int day) {
    return witnesses[day] >= MIN_LOOPS && levels.get(loop.index()).isSure(day);
  }

  /** The busyness by day, as only these days of each loop tell it. */
  public double[] busynessOn(Function<Loop, BitSet> days) {
    return busynessFrom(
        live.grid(), loop -> shares(loop, days.apply(loop)::get, levels.get(loop.index())::on));
  }

  /** A date's busyness is the median of total ÷ level, over the loops that have both. */
  private static double[] busynessFrom(Grid grid, Function<Loop, double[]> shares) {
    return DoubleStream.of(grid.medians(shares))
        .map(median -> Double.isNaN(median) ? 0 : Math.max(median, MIN_BUSYNESS))
        .toArray();
  }

  private static double[] shares(Loop loop, IntPredicate days, IntToDoubleFunction level) {
    return loop.dates()
        .values(
            day -> days.test(day) && level.applyAsDouble(day) > 0,
            day -> loop.total(day) / level.applyAsDouble(day));
  }

  /**
   * A first guess at the level is the median total of the past year, or of the loop's first weeks.
   */
  private double[] sharesOfAGuess(Loop loop) {
    Timeline dates = loop.dates();
    BitSet plain = dates.where(day -> live.isPlain(loop, day));
    double[] guess = dates.medians(dates.values(plain::get, loop::total), YEAR, 0);
    int first = Math.max(0, plain.nextSetBit(0));
    int settled = dates.from(dates.number(first) + Levels.MIN_DAYS + 1L) - 1;
    Arrays.fill(guess, first, settled, guess[settled]);
    return shares(loop, plain::get, day -> guess[day]);
  }

  private double[] sharesOfALevel(Loop loop, double[] roughBusyness) {
    return shares(loop, day -> live.isPlain(loop, day), levels(loop, roughBusyness, YEAR / 2)::on);
  }

  private double[] countWitness(double[] shares) {
    for (int day = 0; day < shares.length; day++) {
      if (!Double.isNaN(shares[day])) {
        witnesses[day]++;
      }
    }
    return shares;
  }

  /** A level is the median of total ÷ busyness. */
  private Levels levels(Loop loop, double[] byDay, int reach) {
    return new Levels(
        loop.dates(), shares(loop, day -> live.isPlain(loop, day), day -> byDay[day]), reach);
  }
}
