package bikecount.report;

import static bikecount.analysis.MadeUpCounts.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.analysis.MadeUp;
import bikecount.analysis.growth.LevelStep;
import bikecount.analysis.growth.StreetYear;
import bikecount.analysis.growth.YearComparison;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Seven streets of two loops from 2 January 2023 to the end of 2024. A loop counts 1,000 a day, and
 * 1,100 in the second year.
 */
class OverviewTest {
  private static Overview overview;

  @BeforeAll
  static void analyse() {
    overview =
        Overview.of(
            MadeUp.loops(14, 730, (l, d) -> d < 364 ? 1000 : 1100)
                .paired()
                .times(0, 455, 729, 0.5)
                .times(1, 455, 729, 1.5) // a new split
                .times(2, 455, 729, 2) // a step
                .times(4, 610, 619, 0.1) // a fault in September
                .times(5, 100, 100, 9) // an odd day
                .silent(6, 715, 729) // down at the end
                .silent(8, 300, 729) // long gone
                .city());
  }

  @Test
  void takesNoStepThatTheOtherDirectionMakesUpForAsTheStreets() {
    Overview.StreetFigures street = street("0+1");

    assertThat(street.figures().steps()).isEmpty();
    assertThat(street.loops().get(0).figures().steps())
        .containsExactly(new LevelStep(YearMonth.of(2024, 4), -0.5));
    assertThat(street.figures().years().get(1).figures().against())
        .isEqualTo(
            new YearComparison(
                2023,
                IntStream.rangeClosed(1, 12).boxed().toList(),
                List.of("0", "1"),
                2200,
                2000,
                null));
  }

  @Test
  void ranksTheStreetsAndMarksAChangeAcrossAStep() {
    Overview.StreetFigures busiest = overview.streets().get(0);

    assertThat(busiest.name()).isEqualTo("Rue 1");
    assertThat(busiest.figures().steps())
        .containsExactly(new LevelStep(YearMonth.of(2024, 4), 0.5));
    assertThat(busiest.figures().years().get(1).figures().against().doubt())
        .isEqualTo(YearComparison.Doubt.STEP);
  }

  @Test
  void sumsTheMendedDaysWithTheirEstimatedPart() {
    MonthTotal september = street("4+5").figures().months().get(20);

    assertThat(september.estimated()).isCloseTo(11_000, withinPercentage(1));
    assertThat(september)
        .isEqualTo(
            new MonthTotal(
                YearMonth.of(2024, 9),
                55_000 + september.estimated(),
                september.estimated(),
                true,
                false,
                false));
    assertThat(street("4+5").loops().get(0).figures().days().replaced().get("city"))
        .hasSize(10)
        .containsEntry(610, 110);
    assertThat(overview.totals().get(1).estimatedBikes())
        .as("with the silent end of loop 6")
        .isEqualTo(september.estimated() + 15 * 1_100);
  }

  @Test
  void saysWhenADirectionIsMissing() {
    assertThat(street("6+7").faulty()).isTrue();
    assertThat(street("8+9").figures().months()).filteredOn(MonthTotal::lacksDirection).hasSize(15);
    assertThat(street("8+9").figures().recent())
        .extracting(recent -> recent.figures().bikesADay(), Review::lacksDirection, Review::ranked)
        .containsExactly(1_100.0, true, true);
  }

  @Test
  void listsOnlyTheLoopsThatStillFail() {
    assertThat(overview.checkup().repairs())
        .extracting(
            repair -> repair.sensor().loop(),
            repair -> repair.fault().first(),
            Checkup.Repair::usualDay)
        .containsExactly(tuple("6", day(715), 1_100L));
    assertThat(overview.checkup().longSilent())
        .extracting(silence -> silence.sensor().loop(), Checkup.Silence::lastDate)
        .containsExactly(tuple("8", day(299)));
  }

  @Test
  void comparesTheLastTwelveMonthsWithTheTwelveBeforeWhereverTheyEnd() {
    City city = MadeUp.loops(12, 910, (l, d) -> (d < 546 ? 1000 : 1200) + l).paired().city();

    StreetYear recent = Overview.of(city).streets().get(0).figures().recent().figures();

    assertThat(recent.first()).isEqualTo("2024-07-01");
    assertThat(recent.against().year()).isEqualTo(2024);
    assertThat(recent.against().months()).startsWith(7).endsWith(6).hasSize(12);
    assertThat(recent.against().change()).isEqualTo(0.198);
  }

  @Test
  void takesNoOddDayForTheRecord() {
    assertThat(overview.recordDay()).isEqualTo(new RecordDay("2+3", day(455), 3_300));
  }

  private static Overview.StreetFigures street(String id) {
    return overview.streets().stream()
        .filter(street -> street.id().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
