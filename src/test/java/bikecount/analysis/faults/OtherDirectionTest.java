package bikecount.analysis.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bikecount.analysis.City;
import bikecount.analysis.MadeUp;
import bikecount.analysis.Views;
import bikecount.analysis.estimates.MendedLoop;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Six streets for a year. On each, loop 0's direction has twice the bikes of loop 1's, and both
 * have the street's own weather.
 */
class OtherDirectionTest {
  private static final MadeUp.Total TRUTH =
      (l, d) ->
          (l % 2 == 0 ? 1000 : 500)
              * MadeUp.noise(99, d, 0.2)
              * MadeUp.noise(50 + l / 2, d, 0.08)
              * MadeUp.noise(l, d, 0.04);

  private final MadeUp counts = MadeUp.loops(12, 364, TRUTH).paired();

  @Test
  void replacesNoDayOfASoundCity() {
    assertThat(counts.estimates(Views.mended(366))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0,0.6", "0,1.6", "1,0.6", "1,1.6"})
  void blamesTheDirectionThatMovedAndEstimatesItFromTheOther(int loop, double factor) {
    City city = counts.times(loop, 100, 139, factor).city();

    assertThat(counts.rows(Views.FAULTS, "loop_number", "first_date", "last_date", "odd_days"))
        .containsExactly(loop + " 100 139 40");
    assertThat(counts.oddDays(loop).values())
        .allMatch(rule -> rule == OddDays.Rule.OTHER_DIRECTION);
    assertThat(sum(city, loop, 100, 139)).isCloseTo(truth(loop, 100, 139), withinPercentage(2));
  }

  @Test
  void mendsALoopThatCountsByFits() {
    counts.change(
        0, 100, 149, (l, d) -> TRUTH.of(l, d) * (d % 3 == 0 ? 0.95 : d % 3 == 1 ? 0.7 : 0.2));

    assertThat(sum(counts.city(), 0, 100, 149)).isCloseTo(truth(0, 100, 149), withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 42})
  void keepsTheSumOfTwoDirectionsThatChangePlaces(int days) {
    counts
        .times(1, 0, 363, 0.5)
        .change(0, 100, 99 + days, (l, d) -> TRUTH.of(1, d) / 2)
        .change(1, 100, 99 + days, (l, d) -> TRUTH.of(0, d));

    assertThat(counts.rows(Views.FAULTS)).isEmpty();
  }

  @Test
  void leavesAStreetWhoseTwoDirectionsFallTogether() {
    assertThat(counts.times(0, 100, 139, 0.55).times(1, 100, 139, 0.7).rows(Views.FAULTS))
        .isEmpty();
  }

  @Test
  void takesALastingChangeForAStep() {
    assertThat(
            MadeUp.loops(12, 800, TRUTH)
                .paired()
                .times(1, 400, 799, 1.5)
                .estimates(Views.mended(366)))
        .hasSizeLessThan(10);
  }

  @Test
  void sparesTheEvenWeeksOfAStreetThatIsLopsidedOnMostDays() {
    MadeUp summer = MadeUp.loops(12, 90, TRUTH).paired().times(0, 0, 89, 0.5).times(0, 25, 89, 0.2);

    assertThat(summer.estimates(Views.mended(366))).isEmpty();
  }

  @Test
  void alsoReplacesADirectionThatTakesOverTheOthersBikes() {
    City city = counts.times(0, 100, 139, 0.05).times(1, 100, 139, 2).city();

    assertThat(sum(city, 0, 100, 139) + sum(city, 1, 100, 139))
        .isCloseTo(truth(0, 100, 139) + truth(1, 100, 139), withinPercentage(6));
  }

  @ParameterizedTest
  @CsvSource({"40,NaN", "40,4", "160,NaN", "160,4", "290,NaN", "290,4"})
  void letsTheSumRunOnThroughAFaultThatEndsInARewiring(int first, double factor) {
    int last = first + 29;
    counts
        .change(1, 0, last, (l, d) -> 0.96 * (TRUTH.of(0, d) + TRUTH.of(1, d)))
        .change(0, 0, last, (l, d) -> 0.04 * (TRUTH.of(0, d) + TRUTH.of(1, d)))
        .times(1, first, last, factor);
    City city = counts.city();

    assertThat(sum(city, 0, first, last) + sum(city, 1, first, last))
        .isCloseTo(truth(0, first, last) + truth(1, first, last), withinPercentage(6));
    assertThat(sum(city, 0, 0, 363) + sum(city, 1, 0, 363))
        .isCloseTo(truth(0, 0, 363) + truth(1, 0, 363), withinPercentage(1));
    assertThat(counts.rows(Views.FAULTS, "last_date"))
        .allMatch(day -> Integer.parseInt(day) <= last);
  }

  @Test
  void takesADirectionThatHasLatelyTakenAllTheBikesForAFault() {
    counts
        .change(1, 330, 363, (l, d) -> 0.96 * (TRUTH.of(0, d) + TRUTH.of(1, d)))
        .times(0, 330, 363, 0.06);

    assertThat(counts.rows(Views.FAULTS, "loop_number", "first_date", "ongoing"))
        .containsExactly("0 330 true", "1 330 true");
  }

  @Test
  void keepsTheCountsOfADirectionWhoseSummerHidesThatTheOtherFades() {
    MadeUp.Total season =
        (l, d) -> TRUTH.of(l, d) * (1 + 0.7 * Math.exp(-Math.pow((d % 364 - 210) / 60.0, 2)));
    MadeUp years =
        MadeUp.loops(12, 728, TRUTH)
            .paired()
            .change(0, 0, 727, season)
            .change(
                1,
                0,
                727,
                (l, d) -> season.of(l, d) * (1 - 0.6 * Math.exp(-Math.pow((d - 574) / 90.0, 2))));

    assertThat(years.oddDays(0)).hasSizeLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({"366,264", "264,264", "263,0"})
  void estimatesADeadDirectionWhileTheOtherCounts(int maxGap, int estimated) {
    counts.silent(1, 100, 363);

    assertThat(counts.estimates(Views.mended(maxGap))).hasSize(estimated);
    assertThat(sum(counts.city(), 1, 100, 363)).isCloseTo(truth(1, 100, 363), withinPercentage(3));
  }

  @Test
  void stopsEstimatingADeadDirectionWhereTheOtherEndedLongAgo() {
    counts.silent(1, 100, 363).silent(0, 200, 363);

    assertThat(counts.estimates(Views.mended(366)))
        .hasSize(100)
        .allMatch(row -> row.startsWith("1 1"));
  }

  @Test
  void goesByTheRatioOfTheNextWeekAndNotByThatOfTwoYearsAgo() {
    MadeUp years =
        MadeUp.loops(12, 860, TRUTH)
            .paired()
            .allTimes(100, 829, Double.NaN)
            .times(1, 830, 859, 0.1)
            .silent(1, 832, 850);

    assertThat(years.estimates(Views.mended(366)))
        .hasSize(19)
        .allSatisfy(row -> assertThat(Integer.parseInt(row.split(" ", -1)[2])).isBetween(20, 100));
  }

  private static double sum(City city, int loop, int first, int last) {
    return city.loops().get(loop).mended(366).subList(first, last + 1).stream()
        .mapToInt(MendedLoop.Entry::total)
        .sum();
  }

  private static double truth(int loop, int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(d -> TRUTH.of(loop, d)).sum();
  }
}
