package bikecount.analysis;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a street, or of one of its directions. All sums are of the mended days.
 *
 * @param recent its bikes a day in the table's last twelve months, or null if it has none there
 * @param lacksDirection whether one of its two directions is missing from that mean
 * @param change null without enough months to compare
 */
public record Traffic(
    @Nullable Long recent,
    boolean lacksDirection,
    @Nullable Comparison change,
    List<LevelStep> steps,
    List<MonthTotal> months)
    implements Serializable {
  /** One street's change is sure to within this, so that 5% is the least that counts. */
  private static final double MARGIN = 0.0495;

  /**
   * The latest year against the same months of the nearest earlier year that has enough of them.
   *
   * @param acrossStep whether a step lies between the two, so that it may be the sensor's doing
   */
  public record Comparison(
      int from, int to, int months, double change, Change verdict, boolean acrossStep)
      implements Serializable {}

  /**
   * A month's bikes, and how many of those are estimated.
   *
   * @param counted the share of its days that were counted, in per cent
   * @param whole whether each of its dates has a row
   * @param lacksDirection whether one direction has fewer days in it than the other
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record MonthTotal(
      YearMonth month,
      long bikes,
      long estimated,
      int counted,
      boolean whole,
      boolean lacksDirection)
      implements Serializable {}

  /** Takes the table's last date, and the year whose change is wanted. */
  public static Traffic of(List<Loop> loops, Months months, LocalDate last, int year) {
    List<LevelStep> steps = LevelStep.in(loops, months);
    List<Double> means =
        loops.stream()
            .flatMap(
                loop -> recent(months.byLoop().get(loop.place()), YearMonth.from(last)).stream())
            .toList();
    return new Traffic(
        means.isEmpty() ? null : Math.round(means.stream().mapToDouble(mean -> mean).sum()),
        !means.isEmpty() && means.size() < loops.size(),
        change(months.usual(loops), steps, year),
        steps,
        months.of(loops).values().stream().map(month -> total(month, loops.size())).toList());
  }

  public Traffic since(YearMonth first) {
    return new Traffic(
        recent,
        lacksDirection,
        change,
        steps,
        months.stream().filter(one -> !one.month().isBefore(first)).toList());
  }

  private static Optional<Double> recent(List<LoopMonth> months, YearMonth last) {
    List<LoopMonth> sums =
        months.stream().filter(one -> one.month().isAfter(last.minusYears(1))).toList();
    return sums.isEmpty()
        ? Optional.empty()
        : Optional.of(
            sums.stream().mapToDouble(LoopMonth::bikes).sum()
                / sums.stream().mapToInt(LoopMonth::days).sum());
  }

  private static @Nullable Comparison change(
      NavigableMap<YearMonth, Double> usual, List<LevelStep> steps, int year) {
    for (int before = year - 1;
        !usual.isEmpty() && before >= usual.firstKey().getYear();
        before--) {
      int from = before;
      List<YearMonth> months =
          usual.keySet().stream()
              .filter(month -> month.getYear() == year && usual.containsKey(month.withYear(from)))
              .toList();
      if (months.size() >= Index.MIN_MONTHS) {
        double change = Change.of(bikes(usual, months, year) / bikes(usual, months, from));
        boolean acrossStep =
            steps.stream()
                .anyMatch(
                    step ->
                        step.month().isAfter(months.get(0).withYear(from))
                            && !step.month().isAfter(months.get(months.size() - 1)));
        return new Comparison(
            from,
            year,
            months.size(),
            change,
            Change.within(change - MARGIN, change + MARGIN),
            acrossStep);
      }
    }
    return null;
  }

  private static double bikes(Map<YearMonth, Double> usual, List<YearMonth> months, int year) {
    return months.stream()
        .mapToDouble(
            month -> month.lengthOfMonth() * requireNonNull(usual.get(month.withYear(year))))
        .sum();
  }

  private static MonthTotal total(List<LoopMonth> sums, int directions) {
    YearMonth month = sums.get(0).month();
    IntSummaryStatistics days = sums.stream().mapToInt(LoopMonth::days).summaryStatistics();
    long counted = days.getSum() - sums.stream().mapToInt(LoopMonth::estimatedDays).sum();
    return new MonthTotal(
        month,
        sums.stream().mapToLong(LoopMonth::bikes).sum(),
        sums.stream().mapToLong(LoopMonth::estimatedBikes).sum(),
        (int) (100 * counted / directions / month.lengthOfMonth()),
        days.getMax() == month.lengthOfMonth(),
        days.getSum() < (long) directions * days.getMax());
  }
}
