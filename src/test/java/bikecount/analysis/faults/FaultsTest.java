package bikecount.analysis.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import bikecount.analysis.City;
import bikecount.analysis.MadeUp;
import bikecount.analysis.Views;
import bikecount.analysis.estimates.MendedLoop;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
  @Test
  void takesThreeOddOrSilentDaysWithoutAnOrdinaryWeekBetweenThemForAFault() {
    MadeUp counts =
        MadeUp.loops(14, 200)
            .times(0, 50, 59, 0.1)
            .times(1, 50, 51, 5) // a mass ride
            .change(
                2,
                50,
                64,
                (l, d) -> d % 7 == 1 ? 5000 : d == 55 ? 500 : 1000) // six ordinary days between
            .times(3, 50, 50, 5)
            .times(3, 57, 57, 5)
            .times(3, 65, 65, 5) // and seven
            .times(4, 180, 189, 0.2)
            .silent(4, 190, 199)
            .silent(5, 190, 192) // seven ordinary days follow
            .times(6, 191, 193, 0) // and six
            .times(7, 197, 199, 0.1) // a low last date may be partial
            .allTimes(100, 140, 0.2); // a lockdown

    assertThat(counts.rows(Views.FAULTS))
        .containsExactly(
            "0 Pont 50 59 0 10 950 9500 false",
            "2 Pont 50 64 0 3 15000 3000 false",
            "4 Pont 180 199 10 10 1900 19000 true",
            "5 Pont 190 192 3 0 0 3000 false",
            "6 Pont 191 193 3 0 0 3000 true");
    assertThat(counts.estimates(Views.mended(366)))
        .hasSize(39)
        .contains("0 50 1000", "0 55 500", "2 57 1000", "4 189 1000", "6 192 1000");
  }

  @Test
  void keepsWhichRuleFoundADayOddAndWhatItExpected() {
    City city =
        MadeUp.loops(7, 100).times(0, 50, 52, 3).times(0, 53, 53, 1.7).times(0, 70, 70, 1.7).city();

    MendedLoop loop = city.loops().get(0);
    assertThat(IntStream.range(0, 100).filter(day -> loop.oddBy(day) != null))
        .containsExactly(50, 51, 52, 53);
    assertThat(List.of(loop.oddBy(52), loop.oddBy(53))).containsOnly(OddDays.Rule.CITY);
    assertThat(List.of(loop.estimate(52), loop.estimate(53))).containsOnly(1000);
  }

  @Test
  void endsASilenceAfterAYearAndKeepsNoFaultOngoingAcrossAHole() {
    MadeUp counts =
        MadeUp.loops(3, 900, (l, d) -> 100 * (l + 1))
            .silent(0, 30, 899)
            .silent(1, 396, 899)
            .allTimes(400, 850, Double.NaN);

    assertThat(counts.rows(Views.FAULTS))
        .containsExactly("0 Pont 30 395 366 0 0 36600 false", "1 Pont 396 399 4 0 0 800 false");
  }

  @Test
  void takesATowpathsSummerForUsualIfAnotherYearHadItToo() {
    MadeUp counts =
        MadeUp.loops(7, 728, (l, d) -> l == 0 ? 2000 : 1000)
            .times(0, 200, 240, 3.5)
            .times(0, 564, 604, 3.5)
            .times(1, 200, 240, 3.5);

    assertThat(counts.rows(Views.FAULTS)).containsExactly("1 Pont 200 240 0 41 143500 41000 false");
  }

  @Test
  void stillFindsAFaultOfFiveMonthsAtTheTablesEnd() {
    assertThat(
            MadeUp.loops(7, 500)
                .times(0, 350, 499, 0.1)
                .rows(Views.FAULTS, "loop_number", "first_date", "last_date", "odd_days"))
        .containsExactly("0 350 499 150");
  }

  @Test
  void restsNoEstimateOnFalseDaysOrAHalfDayAtAGapsEdge() {
    MadeUp counts =
        MadeUp.loops(9, 120)
            .times(0, 52, 68, 0.2)
            .times(1, 52, 68, 4)
            .times(2, 56, 64, 0.5)
            .silent(0, 57, 63)
            .silent(1, 57, 63)
            .silent(2, 57, 63);

    assertThat(counts.estimates(Views.filled(366)))
        .hasSize(21)
        .allMatch(row -> row.endsWith(" 1000"));
  }

  @Test
  void changesNoEstimateOfOverThreeYearsAgoForOneNewDay() {
    MadeUp.Total total =
        (l, d) ->
            MadeUp.noise(l + 9, d, 1) > 3.5
                ? Double.NaN
                : 1e6
                    * (l + 1)
                    * (1 + d % 7 * 0.1)
                    * MadeUp.noise(l, d, 0.1)
                    * (l == 0 && d % 200 < 40 ? 0.6 : 1);
    IntFunction<List<String>> old =
        days ->
            MadeUp.loops(6, days, total).paired().estimates(Views.mended(366)).stream()
                .filter(row -> Integer.parseInt(row.split(" ", -1)[1]) < 1399 - 1095)
                .toList();

    assertThat(old.apply(1400)).hasSizeGreaterThan(100).isEqualTo(old.apply(1399));
  }

  @Test
  void takesTheLastDateForOddIfItIsTooHighOrFollowsAFault() {
    MadeUp counts =
        MadeUp.loops(12, 60)
            .times(0, 57, 59, 10)
            .times(1, 56, 59, 0.1)
            .times(2, 59, 59, 0.1)
            .silent(3, 55, 58);

    assertThat(counts.rows(Views.FAULTS, "loop_number", "first_date", "last_date"))
        .containsExactly("0 57 59", "1 56 59", "3 55 58");
    assertThat(counts.estimates(Views.mended(366)))
        .contains("0 59 1000", "1 59 1000")
        .doesNotContain("2 59 1000", "3 59 1000");
  }

  @Test
  void believesADayInsideAFaultOnlyIfItLooksRight() {
    MadeUp counts =
        MadeUp.loops(7, 100).times(0, 45, 47, 0.1).times(0, 48, 48, 0.7).times(0, 50, 52, 0.1);

    assertThat(counts.oddDays(0))
        .containsOnlyKeys(45, 46, 47, 48, 50, 51, 52)
        .containsEntry(48, OddDays.Rule.INSIDE_A_FAULT);
  }

  @ParameterizedTest
  @CsvSource({"1000,2,0", "1000,3,3", "20,4,0", "20,6,6"})
  void takesALoopForStuckWhereChanceCannotExplainItsEqualDays(int size, int equalDays, int odd) {
    MadeUp counts =
        MadeUp.loops(7, 100, (l, d) -> (l == 0 ? size : 1000) + 1 + d % 5)
            .change(0, 50, 49 + equalDays, (l, d) -> size);

    assertThat(counts.oddDays(0).values())
        .hasSize(odd)
        .allMatch(rule -> rule == OddDays.Rule.STUCK);
  }

  @ParameterizedTest
  @CsvSource({"92,366,92", "93,366,0", "10,10,10", "10,9,0"})
  void estimatesAShortSilenceAtTheTablesEndInTheMendedTableAlone(
      int silent, int maxGap, int estimated) {
    MadeUp counts = MadeUp.loops(3, 200, (l, d) -> 100 + l).silent(0, 200 - silent, 199);

    assertThat(counts.estimates(Views.mended(maxGap))).hasSize(estimated);
    assertThat(counts.estimates(Views.filled(maxGap))).isEmpty();
  }

  @Test
  void mendsTheLoopsThatFailTogetherAndKeepsTheFewThatDoNot() {
    MadeUp counts = MadeUp.loops(12, 120).paired();
    IntStream.of(0, 1, 2, 3, 4, 6, 8, 10).forEach(loop -> counts.times(loop, 57, 61, 0.25));

    assertThat(counts.rows(Views.FAULTS, "loop_number", "expected"))
        .containsExactly(
            "0 5000", "1 5000", "2 5000", "3 5000", "4 5000", "6 5000", "8 5000", "10 5000");
  }

  @Test
  void keepsALoopAtItsLevelWhenAllOthersFall() {
    MadeUp counts = MadeUp.loops(12, 120).paired().allTimes(57, 61, 0.25).times(0, 57, 61, 4);

    assertThat(counts.oddDays(0)).isEmpty();
  }

  @Test
  void estimatesDatesOnWhichEveryLoopHasZero() {
    MadeUp counts = MadeUp.loops(6, 120, (l, d) -> 1000).allTimes(57, 58, 0).times(0, 70, 70, 0);

    assertThat(counts.estimates(Views.mended(366)))
        .hasSize(12)
        .allMatch(row -> row.matches("\\d 5[78] 1000"));
  }

  @Test
  void letsNoFaultSpanDatesThatWereNeverLoaded() {
    MadeUp counts = MadeUp.loops(7, 300).times(0, 95, 209, 0.1).allTimes(100, 199, Double.NaN);

    assertThat(counts.city().loops().get(0).faults())
        .extracting(Fault::first, Fault::last, Fault::mayBeOlder)
        .containsExactly(
            tuple(MadeUp.day(95), MadeUp.day(99), false),
            tuple(MadeUp.day(200), MadeUp.day(209), true));
  }
}
