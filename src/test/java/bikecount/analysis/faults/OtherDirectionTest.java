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

  private static double sum(City city, int loop, int first, int last) {
    return city.loops().get(loop).mended(366).subList(first, last + 1).stream()
        .mapToInt(MendedLoop.Entry::total)
        .sum();
  }

  private static double truth(int loop, int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(d -> TRUTH.of(loop, d)).sum();
  }
}
