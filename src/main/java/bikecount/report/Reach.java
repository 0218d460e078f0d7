package bikecount.report;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.lang3.ObjectUtils;

/**
 * How far back the page has its streets' days and months. It takes as many as its budget allows.
 */
public record Reach(LocalDate daysSince, YearMonth monthsSince) implements Serializable {
  private static final int MAX_LOOP_DAYS = 200_000;
  private static final int MAX_LOOP_MONTHS = 12_000;
  private static final int DAYS_IN_A_MONTH = 30;

  /** Takes the first live date of each loop that is shown, and the table's last date. */
  static Reach of(List<LocalDate> starts, LocalDate last) {
    return new Reach(
        firstThatFits(starts, last, MAX_LOOP_DAYS).atDay(1),
        firstThatFits(starts, last, MAX_LOOP_MONTHS * DAYS_IN_A_MONTH));
  }

  /** The first month from which those loops span no more than so many days together. */
  private static YearMonth firstThatFits(List<LocalDate> starts, LocalDate last, int budget) {
    YearMonth month = YearMonth.from(LocalDate.EPOCH);
    while (month.isBefore(YearMonth.from(last))
        && daysSince(month.atDay(1), starts, last) > budget) {
      month = month.plusMonths(1);
    }
    return month;
  }

  private static long daysSince(LocalDate first, List<LocalDate> starts, LocalDate last) {
    return starts.stream()
        .mapToLong(start -> 1 + ChronoUnit.DAYS.between(ObjectUtils.max(start, first), last))
        .sum();
  }
}
