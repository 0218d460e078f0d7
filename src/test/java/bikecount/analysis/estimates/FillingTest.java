package bikecount.analysis.estimates;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.analysis.City;
import bikecount.analysis.MadeUp;
import bikecount.analysis.Views;
import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.LiveDays;
import bikecount.notes.Notes;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class FillingTest {
  @Test
  void estimatesOnlyTheGapsThatTheRulesAllow() {
    MadeUp counts =
        MadeUp.loops(7, 80, (l, d) -> l == 6 ? 0 : 100 + l)
            .allTimes(40, 46, Double.NaN)
            .allTimes(60, 67, Double.NaN) // no loop is live for 7, then 8 dates
            .silent(1, 10, 19) // as long as a gap may be
            .silent(2, 10, 20) // longer
            .times(3, 0, 2, 0)
            .times(3, 10, 12, 0)
            .times(3, 77, 79, 0) // dead at both ends and between
            .silent(4, 5, 5)
            .silent(4, 29, 79) // 28 live days
            .silent(5, 5, 5)
            .silent(5, 28, 79); // 27

    assertThat(
            counts.estimates(Views.filled(10)).stream()
                .collect(groupingBy(row -> row.charAt(0), Collectors.counting())))
        .isEqualTo(Map.of('0', 7L, '1', 17L, '2', 7L, '3', 10L, '4', 1L));
    assertThat(counts.rows(Views.filled(10), "loop_number", "total"))
        .hasSize(72 + 72 + 61 + 66 + 29 + 27)
        .containsOnly("0 100", "1 101", "2 102", "3 103", "4 104", "5 105");
    assertThat(new Gaps(new LiveDays(counts.grid())).open(10)).isEqualTo(new Gaps.Open(32, 1, 11));
  }

  @Test
  void spendsNoPlaceOnTheDatesBetweenTwoExports() {
    List<Count> counts = MadeUp.loops(1, 30).silent(0, 10, 16).counts();
    counts.add(new Count(counts.get(0).texts(), 0, 5, 0));

    assertThat(Grid.of(counts, Notes.NONE).dates().size()).isEqualTo(31);
  }

  @Test
  void givesAnEstimatedDayTheLastLabelAndTheDatesCommonestHoliday() {
    Map<Integer, String> holidays = Map.of(10, "-abbb", 11, "-bbaa", 12, "-c---");
    Grid grid =
        Grid.of(
            MadeUp.loops(5, 40).silent(0, 10, 12).allTimes(13, 13, Double.NaN).counts().stream()
                .map(
                    count -> {
                      int d = count.date() - (int) MadeUp.day(0).toEpochDay();
                      char holiday =
                          holidays
                              .getOrDefault(d, "zzzzz")
                              .charAt(Integer.parseInt(count.texts().loop()));
                      return new Count(
                          new Count.Texts(
                              count.texts().loop(),
                              "Pont" + d,
                              holiday == '-' ? null : "" + holiday),
                          count.date(),
                          100,
                          0);
                    })
                .toList(),
            Notes.NONE);

    assertThat(
            MadeUp.rows(grid, Views.filled(366), "date", "label", "holiday_name").subList(10, 14))
        .containsExactly("10 Pont9 b", "11 Pont9 a", "12 Pont9 c", "13 Pont9 null");
  }

  @Test
  void givesADateWithoutARowTheHolidayOnWhichBothSidesAgree() {
    assertThat(MadeUp.loops(1, 40).silent(0, 10, 12).rows(Views.filled(366), "holiday_name"))
        .hasSize(40)
        .containsOnly("Hors Vacances");
  }

  @Test
  void followsTheOtherLoopsThroughARainyDayAndItsOwnWeek() {
    City city =
        MadeUp.loops(5, 84, (l, d) -> (l + 1) * 1000 * (l == 0 && d % 7 == 5 ? 3 : 1))
            .allTimes(40, 40, 0.5)
            .silent(0, 40, 40)
            .silent(0, 43, 43)
            .city();

    // Day 40 is a rainy Saturday, and day 43 a dry Tuesday.
    assertThat(city.loops().get(0).estimate(40)).isBetween(1_450, 1_550);
    assertThat(city.loops().get(0).estimate(43)).isBetween(980, 1_020);
  }

  @Test
  void estimatesOneLoopAloneOfAnySize() {
    assertThat(
            MadeUp.loops(1, 60, (l, d) -> d % 7 == 5 ? 30 : 100)
                .silent(0, 19, 19)
                .estimates(Views.filled(366)))
        .containsExactly("0 19 30");
    assertThat(
            MadeUp.loops(2, 60, (l, d) -> l == 0 && d % 3 == 2 ? Double.NaN : l)
                .estimates(Views.filled(366)))
        .hasSize(19)
        .allMatch(row -> row.endsWith(" 0"));
    assertThat(
            MadeUp.loops(1, 60, (l, d) -> Integer.MAX_VALUE)
                .silent(0, 20, 20)
                .estimates(Views.filled(366)))
        .containsExactly("0 20 2147483647");
  }
}
