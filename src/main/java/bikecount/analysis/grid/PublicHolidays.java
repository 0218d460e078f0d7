package bikecount.analysis.grid;

import static java.util.stream.Collectors.toSet;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.temporal.TemporalAdjusters;
import java.util.Set;
import java.util.stream.Stream;

/** France's eleven public holidays, on which people cycle as on a Sunday. */
public final class PublicHolidays {
  private static final Set<MonthDay> FIXED =
      Stream.of("01-01", "05-01", "05-08", "07-14", "08-15", "11-01", "11-11", "12-25")
          .map(day -> MonthDay.parse("--" + day))
          .collect(toSet());

  /** Easter Monday, Ascension Day and Whit Monday. */
  private static final Set<Long> DAYS_AFTER_EASTER = Set.of(1L, 39L, 50L);

  private PublicHolidays() {}

  public static boolean isOne(LocalDate date) {
    return FIXED.contains(MonthDay.from(date))
        || DAYS_AFTER_EASTER.contains(date.toEpochDay() - easter(date.getYear()).toEpochDay());
  }

  /** The kind of a date in days since 1970. */
  public static DayKind kindOf(int number) {
    return DayKind.of(weekday(number));
  }

  /** The weekday of a date in days since 1970, or Sunday for a public holiday. */
  static DayOfWeek weekday(int number) {
    LocalDate date = LocalDate.ofEpochDay(number);
    return isOne(date) ? DayOfWeek.SUNDAY : date.getDayOfWeek();
  }

  /** The Sunday after the church's first full moon of spring. This holds from 1900 to 2099. */
  private static LocalDate easter(int year) {
    int moon = (19 * (year % 19) + 24) % 30;
    LocalDate fullMoon = LocalDate.of(year, Month.MARCH, 21).plusDays(moon >= 28 ? moon - 1 : moon);
    return fullMoon.with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
