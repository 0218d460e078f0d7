package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A year against the one before, on the same loops and the same days. It is for the report's JSON
 * alone. A pair is a loop's live day and its live day 364 days before, which has the same weekday.
 *
 * @param steadyChange the change without the shifted loops, or null with too few pairs
 * @param shifted in the order of loop numbers
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record Trend(
    int year,
    double change,
    long pairs,
    @Nullable Double steadyChange,
    long steadyPairs,
    List<Shift> shifted)
    implements Serializable {
  private static final int MIN_PAIRS = 300;
  private static final int MIN_PAIRS_FOR_A_SHIFT = 28;
  private static final int MIN_PAIRS_FOR_A_MOVE = 5;

  // A fifth less is as far off as a quarter more.
  private static final double LOWEST_STEADY = 0.8;
  private static final double HIGHEST_STEADY = 1.25;

  /** How far a loop is from what it would have counted, had it followed each day's median move. */
  public record Shift(String loop, double shift) implements Serializable {}

  /**
   * One loop's pairs of one year.
   *
   * @param shift null unless the loop moved apart from the others
   */
  private record Pairs(String loop, int count, long later, long earlier, @Nullable Double shift) {}

  /** The years that have a change, oldest first. */
  public static List<Trend> of(LiveDays live) {
    Grid grid = live.grid();
    double[] moves = grid.dates().values(day -> true, day -> move(live, day));
    List<Trend> years = new ArrayList<>();
    grid.dates()
        .days()
        .boxed()
        .collect(
            groupingBy(day -> grid.dates().date(day).getYear(), TreeMap::new, Collectors.toList()))
        .forEach(
            (year, days) -> {
              List<Pairs> all = grid.map(loop -> pairs(live, loop, days, moves));
              List<Pairs> steady = all.stream().filter(loop -> loop.shift() == null).toList();
              List<Shift> shifted =
                  all.stream()
                      .flatMap(
                          loop ->
                              Stream.ofNullable(loop.shift())
                                  .map(shift -> new Shift(loop.loop(), shift)))
                      .sorted(Comparator.comparing(Shift::loop))
                      .toList();
              Double change = change(all);
              if (change != null) {
                years.add(
                    new Trend(year, change, count(all), change(steady), count(steady), shifted));
              }
            });
    return years;
  }

  /** The earlier total of the pair that ends on this day, or -1 if there is none. */
  private static int yearBefore(LiveDays live, Loop loop, int day) {
    int date = loop.dates().number(day) - Timeline.YEAR;
    int earlier = loop.dates().from(date);
    return loop.dates().number(earlier) == date
            && live.isLive(loop, day)
            && live.isLive(loop, earlier)
        ? loop.total(earlier)
        : -1;
  }

  /** The median ratio of a day's pairs, or NaN if they are too few. */
  private static double move(LiveDays live, int day) {
    double[] ratios =
        live.grid().loops().stream()
            .filter(loop -> yearBefore(live, loop, day) > 0)
            .mapToDouble(loop -> (double) loop.total(day) / yearBefore(live, loop, day))
            .toArray();
    return ratios.length < MIN_PAIRS_FOR_A_MOVE ? Double.NaN : Median.of(DoubleStream.of(ratios));
  }

  private static Pairs pairs(LiveDays live, Loop loop, List<Integer> year, double[] moves) {
    IntUnaryOperator before = day -> yearBefore(live, loop, day);
    int[] pairs =
        year.stream().mapToInt(day -> day).filter(day -> before.applyAsInt(day) >= 0).toArray();
    int[] moved =
        IntStream.of(pairs).filter(day -> before.applyAsInt(day) > 0 && moves[day] >= 0).toArray();
    double expected =
        IntStream.of(moved).mapToDouble(day -> before.applyAsInt(day) * moves[day]).sum();
    double ratio = IntStream.of(moved).mapToDouble(loop::total).sum() / expected;
    boolean shifted =
        moved.length >= MIN_PAIRS_FOR_A_SHIFT
            && expected > 0
            && (ratio < LOWEST_STEADY || ratio > HIGHEST_STEADY);
    return new Pairs(
        loop.number(),
        pairs.length,
        IntStream.of(pairs).mapToLong(loop::total).sum(),
        IntStream.of(pairs).map(before).asLongStream().sum(),
        shifted ? Change.of(ratio) : null);
  }

  private static @Nullable Double change(List<Pairs> loops) {
    double earlier = loops.stream().mapToDouble(Pairs::earlier).sum();
    return count(loops) < MIN_PAIRS || earlier == 0
        ? null
        : Change.of(loops.stream().mapToDouble(Pairs::later).sum() / earlier);
  }

  private static long count(List<Pairs> loops) {
    return loops.stream().mapToLong(Pairs::count).sum();
  }
}
