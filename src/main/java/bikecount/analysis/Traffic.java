package bikecount.analysis;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a street, or of one of its directions. All sums are of the mended days.
 *
 * @param recent null if it has no day in the table's last twelve months
 * @param years oldest first, as are the steps and the months
 */
public record Traffic(
    @Nullable Recent recent, List<StreetYear> years, List<LevelStep> steps, List<MonthTotal> months)
    implements Serializable {
  /** Fewer counted days tell more of a season than of a street. */
  private static final int MIN_DAYS_FOR_A_RANK = 28;

  /** A smaller estimated share is within the error of any count. */
  private static final double WORTH_A_WORD = 0.05;

  /**
   * The table's last twelve months.
   *
   * @param estimated the share of the bikes that is estimated, or zero if it is slight
   * @param lacksDirection whether one of its directions has no day in them
   * @param ranked whether enough was counted to compare it with other streets
   */
  public record Recent(long bikesADay, double estimated, boolean lacksDirection, boolean ranked)
      implements Serializable {}

  /**
   * A month's bikes, and how many of those are estimated.
   *
   * @param counted the share of its days that were counted, in per cent
   * @param whole whether each of its dates has a row
   * @param lacksDirection whether one direction has fewer days in it than another
   * @param likeACount whether no more than a slight share of it is estimated
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record MonthTotal(
      YearMonth month,
      long bikes,
      long estimated,
      int counted,
      boolean whole,
      boolean lacksDirection,
      boolean likeACount)
      implements Serializable {}

  /** Takes the table's last date. */
  public static Traffic of(List<Loop> loops, Months months, LocalDate last) {
    return new Traffic(
        recent(loops, months, last),
        StreetYear.of(loops, months),
        LevelStep.in(loops, months),
        months.of(loops).values().stream().map(month -> total(month, loops.size())).toList());
  }

  public static @Nullable Recent recent(List<Loop> loops, Months months, LocalDate last) {
    Predicate<YearMonth> lately = YearMonth.from(last).minusYears(1)::isBefore;
    List<LoopMonth> own = months.of(loops, lately).toList();
    long directions =
        loops.stream()
            .filter(loop -> months.of(List.of(loop), lately).findAny().isPresent())
            .count();
    double estimated = LoopMonth.estimated(own) / Math.max(1.0, (double) LoopMonth.bikes(own));
    // In a table of a few weeks, half of them will do.
    long enough = Math.min(MIN_DAYS_FOR_A_RANK, months.dates() / 2);
    return own.isEmpty()
        ? null
        : new Recent(
            Math.round(months.bikesADay(loops, lately)),
            estimated < WORTH_A_WORD ? 0 : estimated,
            directions < loops.size(),
            counted(own) >= directions * enough);
  }

  public Traffic since(YearMonth first) {
    return new Traffic(
        recent,
        years.stream().filter(one -> one.year() >= first.getYear()).toList(),
        steps,
        months.stream().filter(one -> !one.month().isBefore(first)).toList());
  }

  private static MonthTotal total(List<LoopMonth> loops, int directions) {
    YearMonth month = loops.get(0).month();
    IntSummaryStatistics days =
        loops.stream().mapToInt(one -> one.days().cardinality()).summaryStatistics();
    return new MonthTotal(
        month,
        LoopMonth.bikes(loops),
        LoopMonth.estimated(loops),
        100 * counted(loops) / directions / month.lengthOfMonth(),
        days.getMax() == month.lengthOfMonth(),
        days.getSum() < (long) directions * days.getMax(),
        (double) LoopMonth.estimated(loops) <= WORTH_A_WORD * (double) LoopMonth.bikes(loops));
  }

  private static int counted(List<LoopMonth> months) {
    return months.stream().mapToInt(one -> one.days().cardinality() - one.estimatedDays()).sum();
  }
}
