package bikecount.analysis.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicHolidaysTest {
  @ParameterizedTest
  @CsvSource({
    "2025-04-21,SUNDAY",
    "2025-05-29,SUNDAY",
    "2025-06-09,SUNDAY",
    "2025-07-14,SUNDAY",
    "2024-04-01,SUNDAY",
    "1981-04-20,SUNDAY",
    "2038-04-26,SUNDAY",
    "2049-04-19,SUNDAY",
    "2025-04-22,TUESDAY"
  })
  void takesAPublicHolidayForASunday(LocalDate date, DayOfWeek weekday) {
    assertThat(PublicHolidays.weekday((int) date.toEpochDay())).isEqualTo(weekday);
  }
}
