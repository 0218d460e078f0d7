package bikecount.report;

import bikecount.analysis.growth.LoopMonth;
import com.fasterxml.jackson.annotation.JsonFormat;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * A month's bikes on a street or in one of its directions, and how many of those are estimated.
 *
 * @param whole whether each of its dates has a row
 * @param lacksDirection whether one direction has fewer days in it than another
 * @param likeACount whether no more than a slight share of it is estimated
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record MonthTotal(
    YearMonth month,
    long bikes,
    long estimated,
    boolean whole,
    boolean lacksDirection,
    boolean likeACount)
    implements Serializable {
  /** A smaller estimated share is within the error of any count. */
  static final double WORTH_A_WORD = 0.05;

  /** Takes the month of each direction that has it, and how many directions there are. */
  static MonthTotal of(List<LoopMonth> loops, int directions) {
    YearMonth month = loops.get(0).month();
    long bikes = LoopMonth.bikes(loops);
    long estimated = LoopMonth.estimated(loops);
    IntSummaryStatistics days = loops.stream().mapToInt(LoopMonth::dayCount).summaryStatistics();
    return new MonthTotal(
        month,
        bikes,
        estimated,
        days.getMax() == month.lengthOfMonth(),
        days.getSum() < (long) directions * days.getMax(),
        (double) estimated <= WORTH_A_WORD * (double) bikes);
  }
}
