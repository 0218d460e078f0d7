package bikecount.analysis;

import static bikecount.analysis.Timeline.YEAR;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;

/**
 * Splits each total into the loop's level and the city's busyness on that date. Both are medians,
 * so a few false days or loops move neither. Each is found from the other, in turns.
 *
 * @param busyness by day. It carries the weather and the holidays, and is zero if no loop tells.
 * @param crowded the days that have enough loops to judge one of them by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Baseline(List<Levels> levels, double[] busyness, BitSet crowded) {
  /** With fewer, one loop's fault could pass for the city's weather. */
  static final int MIN_LOOPS = 5;

  /** With fewer live days around it, a level is too unsure to judge a day by. */
  static final int MIN_DAYS = 28;

  /** A loop that has fewer live days in a year keeps older ones in view. */
  private static final int FEW_DAYS = 56;

  private static final int MIN_DAYS_OF_A_KIND = 3;
  private static final double MIN_BUSYNESS = 0.01;

  /** What a loop counts on each day when the busyness is 1, and the days on which that is sure. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Levels(double[] byDay, BitSet sure) {
    /**
     * The median of some values on days of the same kind, in the year around each day. Where the
     * values stop, that year reaches further back, so that a fault at the table's end needs half a
     * year to pass for the level.
     *
     * @param reach how many days ahead that year may go where the values begin
     */
    static Levels of(Timeline dates, double[] values, int reach) {
      int[] days = dates.days().filter(day -> !Double.isNaN(values[day])).toArray();
      Median[] kinds = {new Median(), new Median(), new Median()};
      Levels levels = new Levels(new double[dates.size()], new BitSet());
      for (int day = 0, oldest = 0, next = 0; day < dates.size() && days.length > 0; day++) {
        int date = dates.number(day);
        int end =
            Math.max(date + YEAR / 2, Math.min(dates.number(days[oldest]) + YEAR, date + reach));
        for (; next < days.length && dates.number(days[next]) <= end; next++) {
          kinds[dates.kind(days[next])].add(values[days[next]]);
        }
        for (;
            next - oldest > FEW_DAYS
                && dates.number(days[oldest]) < dates.number(days[next - 1]) - YEAR;
            oldest++) {
          kinds[dates.kind(days[oldest])].remove(values[days[oldest]]);
        }
        Median alike = kinds[dates.kind(day)];
        levels.byDay[day] = alike.size() == 0 ? 0 : alike.value();
        // After a year without counts, the older ones are too stale to judge by.
        levels.sure.set(
            day,
            next - oldest >= MIN_DAYS
                && dates.number(days[next - MIN_DAYS]) >= date - YEAR
                && alike.size() >= MIN_DAYS_OF_A_KIND);
      }
      return levels;
    }
  }

  static Baseline of(LiveDays live) {
    Grid grid = live.grid();
    double[] roughly = busyness(grid, grid.map(loop -> guess(live, loop)), live::isPlain);
    List<Levels> rough = grid.map(loop -> refine(live, loop, roughly, YEAR / 2));
    double[] busyness = busyness(grid, rough, live::isPlain);
    BitSet crowded = new BitSet();
    grid.dates()
        .days()
        .filter(
            day ->
                grid.loops().stream()
                        .filter(
                            loop ->
                                live.isPlain(loop, day) && rough.get(loop.place()).byDay[day] > 0)
                        .limit(MIN_LOOPS)
                        .count()
                    == MIN_LOOPS)
        .forEach(crowded::set);
    return new Baseline(grid.map(loop -> refine(live, loop, busyness, YEAR)), busyness, crowded);
  }

  double level(Loop loop, int day) {
    return levels.get(loop.place()).byDay[day];
  }

  double expected(Loop loop, int day) {
    return level(loop, day) * busyness[day];
  }

  /** Whether there are enough loops and days to tell if a live day is odd. */
  boolean canJudge(Loop loop, int day) {
    return crowded.get(day) && levels.get(loop.place()).sure.get(day);
  }

  /** A date's busyness is the median of total ÷ level, over the loops that tell. */
  static double[] busyness(Grid grid, List<Levels> levels, BiPredicate<Loop, Integer> tells) {
    double[] medians =
        grid.medians(
            loop -> {
              double[] level = levels.get(loop.place()).byDay;
              return grid.dates()
                  .values(
                      day -> level[day] > 0 && tells.test(loop, day),
                      day -> loop.total(day) / level[day]);
            });
    return DoubleStream.of(medians)
        .map(median -> Double.isNaN(median) ? 0 : Math.max(median, MIN_BUSYNESS))
        .toArray();
  }

  /** A first guess: the median total of the past year, or of the loop's first weeks. */
  private static Levels guess(LiveDays live, Loop loop) {
    Timeline dates = loop.dates();
    double[] levels =
        dates.medians(dates.values(day -> live.isPlain(loop, day), loop::total), YEAR, 0);
    int first = dates.days().filter(day -> live.isPlain(loop, day)).findFirst().orElse(0);
    int settled = dates.from(dates.number(first) + MIN_DAYS + 1L) - 1;
    Arrays.fill(levels, first, settled, levels[settled]);
    return new Levels(levels, new BitSet());
  }

  /** A level is the median of total ÷ busyness. */
  private static Levels refine(LiveDays live, Loop loop, double[] busyness, int reach) {
    return Levels.of(
        loop.dates(),
        loop.dates()
            .values(
                day -> live.isPlain(loop, day) && busyness[day] > 0,
                day -> loop.total(day) / busyness[day]),
        reach);
  }
}
