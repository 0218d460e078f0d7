package bikecount.analysis;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A year of a street, or of one of its directions, in the mended table.
 *
 * @param days those on which any of its loops has a row
 * @param bikesADay the sum of its loops' means, so that a direction's missing days do not lower it
 * @param against null without enough months to compare
 */
public record StreetYear(
    int year,
    LocalDate first,
    LocalDate last,
    int days,
    long bikes,
    long estimatedBikes,
    double bikesADay,
    @Nullable Comparison against)
    implements Serializable {
  /** One street's change is sure to within so many per cent. */
  private static final int MARGIN = 4;

  /** Why a change may not be the street's. The first that holds is given. */
  public enum Doubt {
    STEP,
    ESTIMATED,
    ONE_DIRECTION
  }

  /** The year against the same months of the nearest earlier one that has enough of them. */
  public record Comparison(int year, int months, double change, @Nullable Doubt doubt)
      implements Serializable {
    /** As every reader is shown it. */
    @JsonProperty
    public long percent() {
      return Math.round(100 * change);
    }

    @JsonProperty
    public Change verdict() {
      return Change.within((double) percent() - MARGIN, (double) percent() + MARGIN);
    }
  }

  static List<StreetYear> of(List<Loop> loops, Months months) {
    List<LevelStep> steps = LevelStep.in(loops, months);
    return months.of(loops).keySet().stream()
        .map(YearMonth::getYear)
        .distinct()
        .map(
            year -> {
              List<LoopMonth> own = months.of(loops, month -> month.getYear() == year).toList();
              BitSet days = new BitSet();
              own.forEach(month -> days.or(month.days()));
              return new StreetYear(
                  year,
                  LocalDate.ofYearDay(year, days.nextSetBit(0)),
                  LocalDate.ofYearDay(year, days.length() - 1),
                  days.cardinality(),
                  LoopMonth.bikes(own),
                  LoopMonth.estimated(own),
                  Math.round(10 * months.bikesADay(loops, month -> month.getYear() == year)) / 10.0,
                  compare(loops, months, steps, year));
            })
        .toList();
  }

  /** Where a direction is missing from the two years, the others are compared alone. */
  private static @Nullable Comparison compare(
      List<Loop> loops, Months months, List<LevelStep> steps, int year) {
    for (int before = year - 1; before >= months.of(loops).firstKey().getYear(); before--) {
      int earlier = before;
      List<Loop> counted =
          shared(loops, months, earlier, year).size() >= Index.MIN_MONTHS
              ? loops
              : loops.stream()
                  .filter(
                      loop ->
                          shared(List.of(loop), months, earlier, year).size() >= Index.MIN_MONTHS)
                  .toList();
      List<YearMonth> shared = shared(counted, months, earlier, year);
      List<LoopMonth> now = months.of(counted, shared::contains).toList();
      List<LoopMonth> then =
          months
              .of(
                  counted,
                  month -> month.getYear() == earlier && shared.contains(month.withYear(year)))
              .toList();
      if (shared.size() >= Index.MIN_MONTHS && weighed(then, year) > 0) {
        double change = Change.of(weighed(now, year) / weighed(then, year));
        boolean acrossStep =
            (counted.equals(loops) ? steps : LevelStep.in(counted, months))
                .stream()
                    .anyMatch(
                        step ->
                            step.month().isAfter(shared.get(0).withYear(earlier))
                                && !step.month().isAfter(shared.get(shared.size() - 1)));
        boolean estimated =
            Stream.of(now, then)
                .anyMatch(some -> 3 * LoopMonth.estimated(some) > LoopMonth.bikes(some));
        return new Comparison(
            earlier,
            shared.size(),
            change,
            acrossStep
                ? Doubt.STEP
                : estimated ? Doubt.ESTIMATED : counted.equals(loops) ? null : Doubt.ONE_DIRECTION);
      }
    }
    return null;
  }

  /** The months of the later year that can be compared in both. */
  private static List<YearMonth> shared(List<Loop> loops, Months months, int earlier, int later) {
    return IntStream.rangeClosed(1, 12)
        .mapToObj(month -> YearMonth.of(later, month))
        .filter(
            month ->
                months.canCompare(loops, month)
                    && months.canCompare(loops, month.withYear(earlier)))
        .toList();
  }

  /** A leap day is no growth, so both years have the later one's lengths. */
  private static double weighed(List<LoopMonth> months, int year) {
    return months.stream()
        .mapToDouble(one -> one.own() * one.month().withYear(year).lengthOfMonth())
        .sum();
  }
}
