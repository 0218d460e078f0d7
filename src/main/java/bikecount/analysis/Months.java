package bikecount.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Each loop's months, and the city's ups and downs against which a street's own show. Those are a
 * chain of medians, which is sound over a year or two, and drifts too much to serve as the index.
 *
 * @param dates how many the grid has
 * @param city as logarithms, with the first month at zero
 */
public record Months(
    int dates,
    List<NavigableMap<YearMonth, LoopMonth>> byLoop,
    NavigableMap<YearMonth, Double> city) {
  public static Months of(City city) {
    Months months =
        new Months(
            city.grid().dates().size(),
            city.loops().stream().map(LoopMonth::of).toList(),
            new TreeMap<>());
    List<NavigableMap<YearMonth, Double>> loops =
        city.grid().map(loop -> months.usual(List.of(loop)));
    for (YearMonth month :
        loops.stream()
            .flatMap(loop -> loop.keySet().stream())
            .collect(toCollection(TreeSet::new))) {
      Median levels = new Median();
      for (NavigableMap<YearMonth, Double> loop : loops) {
        Map.Entry<YearMonth, Double> before = loop.lowerEntry(month);
        Double usual = loop.get(month);
        if (before != null && usual != null) {
          levels.add(months.cityIn(before.getKey()) + StrictMath.log(usual / before.getValue()));
        }
      }
      months.city.put(month, levels.size() == 0 ? 0 : levels.value());
    }
    return months;
  }

  double cityIn(YearMonth month) {
    return requireNonNull(city.get(month));
  }

  Stream<LoopMonth> of(List<Loop> loops, Predicate<YearMonth> when) {
    return loops.stream()
        .flatMap(loop -> byLoop.get(loop.place()).values().stream())
        .filter(one -> when.test(one.month()));
  }

  /** Each month, with those of these loops that have it. */
  NavigableMap<YearMonth, List<LoopMonth>> of(List<Loop> loops) {
    return of(loops, month -> true)
        .collect(groupingBy(LoopMonth::month, TreeMap::new, Collectors.toList()));
  }

  /**
   * Each loop must have enough days, and one of them mostly counted ones, which the others follow.
   */
  boolean canCompare(List<Loop> loops, YearMonth month) {
    List<LoopMonth> own = loops.stream().map(loop -> byLoop.get(loop.place()).get(month)).toList();
    return own.stream().allMatch(one -> one != null && one.own() >= 0)
        && own.stream().anyMatch(LoopMonth::mostlyKnown);
  }

  /** The sum of these loops' means, each over its own days. */
  double bikesADay(List<Loop> loops, Predicate<YearMonth> when) {
    return loops.stream()
        .map(loop -> of(List.of(loop), when).toList())
        .filter(some -> !some.isEmpty())
        .mapToDouble(
            some ->
                (double) LoopMonth.bikes(some)
                    / some.stream().mapToInt(one -> one.days().cardinality()).sum())
        .sum();
  }

  /** The usual bikes a day of these loops together, in the months that can be compared for each. */
  NavigableMap<YearMonth, Double> usual(List<Loop> loops) {
    NavigableMap<YearMonth, Double> sums = new TreeMap<>();
    of(loops)
        .forEach(
            (month, some) -> {
              if (some.size() == loops.size() && some.stream().allMatch(one -> one.usual() > 0)) {
                sums.put(month, some.stream().mapToDouble(LoopMonth::usual).sum());
              }
            });
    return sums;
  }

  /** The latest year that has enough months to be compared. */
  public Optional<Integer> latestYear() {
    return city.keySet().stream()
        .map(YearMonth::getYear)
        .filter(
            year ->
                city.subMap(YearMonth.of(year, 1), YearMonth.of(year + 1, 1)).size()
                    >= Index.MIN_MONTHS)
        .max(Comparator.naturalOrder());
  }
}
