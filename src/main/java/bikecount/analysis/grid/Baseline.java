package bikecount.analysis.grid;

import static bikecount.analysis.grid.Timeline.YEAR;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** Below this share of what they usually count, loops have fallen. */
  private static final double FALLEN = 0.5;

  /** In an outage, the loops that it spares count so many times the share of most others. */
  private static final double OUTAGE = 2.5;

  // It takes so many of those to overrule the rest.
  private static final double SPARED_SHARE = 0.2;
  private static final int MIN_SPARED = 2;

  private final LiveDays live;
  private final double[] busyness;
  private final Levels usualBusyness;
  private final BitSet mostFell;
  private final Map<Street, BitSet> rewirings = new HashMap<>();
  private final List<Levels> levels;

  /** By day, how many loops had a say in its busyness. */
  private final int[] witnesses;

  public Baseline(LiveDays live) {
    this.live = live;
    witnesses = new int[live.grid().dates().size()];
    double[] rough = busynessFrom(live.grid(), this::sharesOfAGuess);
    Timeline dates = live.grid().dates();
    usualBusyness = new Levels(dates, dates.values(day -> rough[day] > 0, day -> rough[day]), YEAR);
    mostFell = dates.where(day -> rough[day] < FALLEN * usualBusyness.on(day));
    busyness =
        live.grid()
            .acrossLoops(
                loop -> countWitness(sharesOfALevel(loop, rough)), this::busynessDespiteAnOutage);
    for (Street street : live.grid().streets()) {
      rewirings.put(street, Rewirings.of(street, live, busyness));
    }
    levels =
        live.grid().map(loop -> new Levels(dates, sizes(loop, busyness), YEAR, rewirings(loop)));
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

  /** What the loop counts on most days of this kind, whatever the city does on this one. */
  public double usualTotal(Loop loop, int day) {
    return level(loop, day) * usualBusyness.on(day);
  }

  /** Whether most loops count far less than usual, for a holiday, a storm or a failure. */
  public boolean mostFell(int day) {
    return mostFell.get(day);
  }

  /** The days on which the loop's street was rewired. */
  public BitSet rewirings(Loop loop) {
    return requireNonNull(rewirings.get(live.grid().streetOf(loop)));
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
    return grid.acrossLoops(shares, (values, day) -> medianOf(values));
  }

  private static double medianOf(double[] shares) {
    return shares.length == 0 ? 0 : Math.max(Median.of(DoubleStream.of(shares)), MIN_BUSYNESS);
  }

  /**
   * The weather and the holidays reach every loop. So where a fifth of the loops are as busy as
   * usual and the rest fall far below them, the rest have failed, and have no say.
   */
  private double busynessDespiteAnOutage(double[] shares, int day) {
    double ofAll = medianOf(shares);
    double[] spared = DoubleStream.of(shares).filter(share -> share > OUTAGE * ofAll).toArray();
    if (spared.length < Math.max(MIN_SPARED, SPARED_SHARE * shares.length)) {
      return ofAll;
    }
    double ofTheSpared = medianOf(spared);
    double usual = usualBusyness.on(day);
    boolean nearerTheUsual = ofTheSpared / usual < usual / ofAll;
    return nearerTheUsual ? ofTheSpared : ofAll;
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
    Levels rough = new Levels(loop.dates(), sizes(loop, roughBusyness), YEAR / 2);
    return shares(loop, day -> live.isPlain(loop, day), rough::on);
  }

  private double[] countWitness(double[] shares) {
    for (int day = 0; day < shares.length; day++) {
      if (!Double.isNaN(shares[day])) {
        witnesses[day]++;
      }
    }
    return shares;
  }

  /** A level is the median of these: total ÷ busyness. */
  private double[] sizes(Loop loop, double[] byDay) {
    return shares(loop, day -> live.isPlain(loop, day), day -> byDay[day]);
  }
}
