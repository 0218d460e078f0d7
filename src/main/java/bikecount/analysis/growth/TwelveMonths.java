package bikecount.analysis.growth;

import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/** A year of the calendar, or any other twelve months in a row. */
public record TwelveMonths(YearMonth last) {
  private static final int MONTHS = 12;

  static TwelveMonths of(int year) {
    return new TwelveMonths(YearMonth.of(year, Month.DECEMBER));
  }

  public YearMonth first() {
    return last.minusMonths(MONTHS - 1);
  }

  /** The one in which they end. */
  int year() {
    return last.getYear();
  }

  public boolean has(YearMonth month) {
    return !month.isBefore(first()) && !month.isAfter(last);
  }

  List<YearMonth> months() {
    return Stream.iterate(first(), month -> month.plusMonths(1)).limit(MONTHS).toList();
  }

  TwelveMonths minusYears(int years) {
    return new TwelveMonths(last.minusYears(years));
  }
}
