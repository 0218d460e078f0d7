package bikecount.analysis.growth;

import static java.util.stream.Collectors.groupingBy;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Median;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Each loop's months, and the city's ups and downs against which a street's own show. Those are a
 * chain of medians, which is sound over a year or two, and drifts too much to serve as the index.
 */
public final class Months {
  private final List<NavigableMap<YearMonth, LoopMonth>> byLoop;

  /** As logarithms, with the first month at zero. */
  private final NavigableMap<YearMonth, Double> city = new TreeMap<>();

  private final Map<List<Loop>, List<LevelStep>> steps = new HashMap<>();

  /** Takes all of a grid's loops, in its order. */
  public Months(List<MendedLoop> loops) {
    byLoop = loops.stream().map(LoopMonth::of).toList();
    List<NavigableMap<YearMonth, Double>> usual =
        loops.stream().map(loop -> usual(List.of(loop.loop()))).toList();
    SortedSet<YearMonth> months = new TreeSet<>();
    usual.forEach(loop -> months.addAll(loop.keySet()));
    for (YearMonth month : months) {
      city.put(month, nextLink(usual, month));
    }
  }

  /** Each loop carries the city's level over from its own month before. */
  private double nextLink(List<NavigableMap<YearMonth, Double>> loops, YearMonth month) {
    Median levels = new Median();
    for (NavigableMap<YearMonth, Double> loop : loops) {
      Map.Entry<YearMonth, Double> before = loop.lowerEntry(month);
      Double usual = loop.get(month);
      if (before != null && usual != null) {
        levels.add(cityIn(before.getKey()) + StrictMath.log(usual / before.getValue()));
      }
    }
    return levels.size() == 0 ? 0 : levels.value();
  }

  /** Zero for a month that no loop has. */
  double cityIn(YearMonth month) {
    return city.getOrDefault(month, 0.0);
  }

  /** Those that have a month of any loop, in order. */
  List<Integer> years() {
    return city.keySet().stream().map(YearMonth::getYear).distinct().toList();
  }

  /** The latest year that has enough months to be compared. */
  public Optional<Integer> latestYear() {
    return years().stream()
        .filter(
            year ->
                city.subMap(YearMonth.of(year, 1), YearMonth.of(year + 1, 1)).size()
                    >= Index.MIN_MONTHS)
        .max(Comparator.naturalOrder());
  }

  /** Some months of these loops, one loop after another. */
  public List<LoopMonth> of(List<Loop> loops, Predicate<YearMonth> when) {
    return loops.stream()
        .flatMap(loop -> byLoop.get(loop.index()).values().stream())
        .filter(one -> when.test(one.month()))
        .toList();
  }

  /** Each month, with those of these loops that have it. */
  public NavigableMap<YearMonth, List<LoopMonth>> of(List<Loop> loops) {
    return of(loops, month -> true).stream()
        .collect(groupingBy(LoopMonth::month, TreeMap::new, Collectors.toList()));
  }

  /**
   * Each loop must have enough days, and one of them mostly counted ones, which the others follow.
   */
  boolean canCompare(List<Loop> loops, YearMonth month) {
    boolean anyKnown = false;
    for (Loop loop : loops) {
      LoopMonth own = byLoop.get(loop.index()).get(month);
      if (own == null || !own.isCovered()) {
        return false;
      }
      anyKnown |= own.mostlyKnown();
    }
    return anyKnown;
  }

  /** The steps of these loops' sum, oldest first. */
  public List<LevelStep> steps(List<Loop> loops) {
    return steps.computeIfAbsent(loops, first -> LevelStep.in(loops, this));
  }

  /** The sum of these loops' means, each over its own days, to a tenth. */
  public double bikesADay(List<Loop> loops, Predicate<YearMonth> when) {
    return sumOfMeans(loops, when, LoopMonth::bikes, LoopMonth::dayCount).orElse(0);
  }

  /** The same over their working days, if they have any. */
  OptionalDouble workingDay(List<Loop> loops, Predicate<YearMonth> when) {
    return sumOfMeans(loops, when, LoopMonth::workingBikes, LoopMonth::workingDays);
  }

  private OptionalDouble sumOfMeans(
      List<Loop> loops,
      Predicate<YearMonth> when,
      ToLongFunction<LoopMonth> bikes,
      ToIntFunction<LoopMonth> days) {
    double sum = 0;
    boolean hasADay = false;
    for (Loop loop : loops) {
      List<LoopMonth> months = of(List.of(loop), when);
      int dayCount = months.stream().mapToInt(days).sum();
      if (dayCount > 0) {
        sum += (double) months.stream().mapToLong(bikes).sum() / dayCount;
        hasADay = true;
      }
    }
    return hasADay ? OptionalDouble.of(Math.round(10 * sum) / 10.0) : OptionalDouble.empty();
  }

  /** The usual bikes a day of these loops together, in the months that can be compared for each. */
  NavigableMap<YearMonth, Double> usual(List<Loop> loops) {
    NavigableMap<YearMonth, Double> sums = new TreeMap<>();
    for (List<LoopMonth> month : of(loops).values()) {
      if (month.size() == loops.size() && month.stream().allMatch(one -> one.usual() > 0)) {
        sums.put(month.get(0).month(), month.stream().mapToDouble(LoopMonth::usual).sum());
      }
    }
    return sums;
  }
}
