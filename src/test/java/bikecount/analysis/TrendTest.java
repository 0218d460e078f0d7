package bikecount.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each table has the loops l from 0, on the days d from Monday 2 January 2023. */
class TrendTest {
  @Test
  void comparesTheSameLoopsOnTheSameDays() {
    // Loop 0 grows by a tenth, loop 1 is new, and loop 2 dies as the second year starts.
    assertThat(
            trend(
                3,
                728,
                (l, d) -> d < 364 ? (l == 1 ? Double.NaN : 100) : List.of(110, 5000, 0).get(l)))
        .extracting(Trend::year, Trend::change, Trend::pairs)
        .containsExactly(tuple(2024, 0.1, 364L));
  }

  @ParameterizedTest
  @CsvSource({"299,", "300,-0.5"})
  void needsThreeHundredPairs(int pairs, Double change) {
    assertThat(trend(1, 364 + pairs, (l, d) -> d < 364 ? 100 : 50))
        .extracting(Trend::change)
        .isEqualTo(Stream.ofNullable(change).toList());
  }

  @Test
  void leavesOutTheLoopsThatMoveApartFromEachDaysMedian() {
    // Most loops grow by a tenth. Against that, loops 5 and 6 are just within the bounds, and 7 and
    // 8 just outside.
    // Loops 9 and 10 triple, on 27 and on 28 pairs.
    int[] later = {1100, 1100, 1100, 1100, 1100, 880, 1375, 879, 1376, 3300, 3300};

    Trend year =
        trend(11, 424, (l, d) -> d < 364 ? 1000 : l >= 9 && d >= 382 + l ? Double.NaN : later[l])
            .get(0);

    assertThat(year.shifted())
        .containsExactly(
            new Trend.Shift("10", 2), new Trend.Shift("7", -0.201), new Trend.Shift("8", 0.251));
    assertThat(List.of(year.pairs(), year.steadyPairs())).containsExactly(595L, 447L);
    assertThat(List.of(year.change(), year.steadyChange())).containsExactly(0.314, 0.24);
  }

  @Test
  void judgesNoLoopOnADayOfFourPairsAndNeedsThreeHundredSteadyOnes() {
    MadeUp.Total oneDoubles = (l, d) -> d >= 364 && l == 0 ? 200 : 100;

    assertThat(trend(4, 464, oneDoubles).get(0).shifted()).isEmpty();
    assertThat(trend(5, 424, oneDoubles).get(0))
        .extracting(Trend::steadyChange, Trend::steadyPairs)
        .containsExactly(null, 240L);
  }

  private static List<Trend> trend(int loops, int days, MadeUp.Total total) {
    return Trend.of(LiveDays.in(MadeUp.loops(loops, days, total).grid()));
  }
}
