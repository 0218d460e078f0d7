package bikecount.report;

import static bikecount.analysis.MadeUpCounts.table;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import bikecount.analysis.LoopDays;
import bikecount.analysis.Totals;
import bikecount.analysis.Trend;
import bikecount.model.Grain;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each table has the loops 0 to n - 1 on so many days, d, from Monday 2 January 2023. */
class FiguresTest {
  @Test
  void comparesTheSameLoopsOnTheSameDays() {
    // Loop 0 grows by a tenth, loop 1 is new, and loop 2 dies as the second year starts.
    Figures figures =
        daily(
            3,
            728,
            "CASE WHEN d < 364 THEN if(l = 1, null, 100) WHEN l = 0 THEN 110 WHEN l = 1 THEN 5000"
                + " ELSE 0 END");

    assertThat(figures.trend())
        .extracting(SteadyYear::year, SteadyYear::change, SteadyYear::pairs)
        .containsExactly(tuple(2024, 0.1, 364L));
    assertThat(figures.loops())
        .extracting(Loop::number, loop -> loop.trend().size())
        .containsExactly(tuple("1", 0), tuple("0", 1), tuple("2", 0));
  }

  @ParameterizedTest
  @CsvSource({"299,", "300,-0.5"})
  void needsThreeHundredPairs(int pairs, Double change) {
    assertThat(steady(1, 364 + pairs, "if(d < 364, 100, 50)"))
        .extracting(SteadyYear::change)
        .isEqualTo(Stream.ofNullable(change).toList());
  }

  @Test
  void takesThreeZerosInARowForMissing() {
    Figures figures = daily(1, 10, "element_at(array(0, 0, 60, 0, 0, null, 0, 0, 0, 0), d + 1)");

    Loop loop = figures.loops().get(0);
    assertThat(loop.series().counts())
        .containsExactly(0L, 0L, 60L, 0L, 0L, null, -1L, -1L, -1L, -1L);
    assertThat(loop.mean()).isEqualTo(12.0);
    assertThat(loop.deadSince()).isEqualTo(day(6));
    assertThat(figures.week().term()).containsExactly(0.0, 0.0, 60.0, 0.0, 0.0, null, null);
    assertThat(figures.days().get(8).mean()).isNull();
  }

  @Test
  void findsALoopsOddDayButNotOneOnWhichAllMove() {
    Figures figures =
        daily(
            5,
            70,
            "CASE WHEN d = 20 THEN 20 WHEN d = 40 AND l = 3 THEN 5000 WHEN d % 7 = 6 THEN 100 ELSE"
                + " 500 END");

    assertThat(figures.oddDays()).containsExactly(new OddDay("3", day(40), 5000, 500, 1));
  }

  @Test
  void profilesTheHoursWithoutDeadSpells() {
    Dataset<Row> hours =
        table(2, 7, "0")
            .withColumn("hour", expr("explode(sequence(0, 23))"))
            .withColumn(
                "total",
                expr(
                    "CASE WHEN l = 1 THEN 0 WHEN d < 5 AND hour = 8 THEN 10 * (d + 1) WHEN d >= 5"
                        + " AND hour = 15 THEN 12 ELSE 1 END"));

    Figures figures = Figures.of(hours, Grain.HOUR);

    assertThat(figures.hours().working().get(8)).isEqualTo(30.0);
    assertThat(figures.hours().weekend().get(15)).isEqualTo(12.0);
    assertThat(figures.hours().weekdays().get(1).get(8)).isEqualTo(20.0);
    assertThat(figures.loops().get(0).hours().peak()).isEqualTo(8);
    assertThat(figures.days().get(0).mean()).isEqualTo(33.0);
  }

  @Test
  void leavesOutTheLoopsThatMoveApartFromEachDaysMedian() {
    // Five loops grow by a tenth. Against that, loops 5 and 6 are just within the bounds, and 7 and
    // 8
    // just outside. Loop 9 triples, but has too few pairs to be judged.
    String later =
        "element_at(array(1100, 1100, 1100, 1100, 1100, 880, 1375, 879, 1376, if(d < 423, 3000,"
            + " null)), l + 1)";

    SteadyYear year = steady(10, 424, "if(d < 364, 1000, " + later + ")").get(0);

    assertThat(year.shifted())
        .containsExactly(new SteadyYear.Shift("7", -0.201), new SteadyYear.Shift("8", 0.251));
    assertThat(List.of(year.pairs(), year.steadyPairs())).containsExactly(599L, 479L);
    assertThat(List.of(year.change(), year.steadyChange())).containsExactly(0.298, 0.341);
    assertThat(
            List.of(year.basis().loops(), year.basis().steadyLoops(), year.basis().days().size()))
        .containsExactly(10, 8, 60);
  }

  @Test
  void judgesNoLoopOnADayOfFourPairsAndNeedsThreeHundredSteadyOnes() {
    String oneDoubles = "if(d >= 364 AND l = 0, 200, 100)";

    assertThat(steady(4, 464, oneDoubles).get(0).shifted()).isEmpty();
    assertThat(steady(5, 424, oneDoubles).get(0))
        .extracting(SteadyYear::steadyChange, SteadyYear::steadyPairs)
        .containsExactly(null, 240L);
  }

  @Test
  void sumsTheFilledDaysAndMarksWhatIsNotWholeOrHasOtherLoops() {
    // 2 January to 31 March. Loop 0 misses 2 February, and loop 1 starts on 10 March.
    Figures figures =
        daily(2, 89, "CASE WHEN l = 0 AND d != 31 THEN 100 WHEN l = 1 AND d >= 67 THEN 10 END");

    assertThat(figures.totals())
        .containsExactly(
            new PeriodTotal(2023, Totals.WHOLE_YEAR, 9_120, 100, 2, false, true),
            new PeriodTotal(2023, 1, 3_000, 0, 1, false, false),
            new PeriodTotal(2023, 2, 2_800, 100, 1, true, false),
            new PeriodTotal(2023, 3, 3_320, 0, 2, true, true));
    assertThat(figures.loops().get(1).totals())
        .endsWith(new PeriodTotal(2023, 3, 220, 0, 1, false, false));
  }

  private static List<SteadyYear> steady(int loops, int days, String total) {
    return SteadyYear.of(Trend.paired(LoopDays.of(table(loops, days, total))));
  }

  private static int day(int d) {
    return (int) LocalDate.of(2023, 1, 2).toEpochDay() + d;
  }

  private static Figures daily(int loops, int days, String total) {
    return Figures.of(table(loops, days, total), Grain.DAY);
  }
}
