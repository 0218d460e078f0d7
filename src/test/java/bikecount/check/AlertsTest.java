package bikecount.check;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.analysis.MadeUp;
import bikecount.analysis.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertsTest {
  @Test
  void alertsForEachFaultOfAWeekUntilTheTableHasALaterDate() {
    Grid whole =
        MadeUp.loops(12, 160, (l, d) -> 1000 * MadeUp.noise(l, d, 0.03))
            .paired()
            .silent(0, 50, 80)
            .silent(1, 50, 80)
            .times(2, 60, 63, 0.1) // too short
            .times(4, 90, 130, 0.6)
            .silent(4, 110, 115) // one fault, though it changes its kind
            .silent(0, 140, 159) // a second one
            .grid();
    List<Alerts.Told> memory = List.of();
    List<String> alerts = new ArrayList<>();

    // The portal adds two dates on one morning, and none on the next.
    for (int morning = 40; morning < 160; morning++) {
      int last = morning | 1;
      Checkup today = Checkup.of(City.of(whole.upTo(MadeUp.day(last))));
      List<Checkup.Repair> due = Alerts.due(today, 7, memory);
      due.forEach(repair -> alerts.add(repair.sensor().loop() + " on " + last));
      memory = Alerts.remember(today, due, memory);
    }

    assertThat(alerts)
        .containsExactlyInAnyOrder(
            "0 on 57",
            "0 on 57",
            "1 on 57",
            "1 on 57",
            "4 on 97",
            "4 on 97",
            "0 on 147",
            "0 on 147");
  }

  @ParameterizedTest
  @CsvSource({"3,1,1", "4,1,0", "4,2,1", "4,3,1", "5,3,1", "6,3,0", "6,60,1", "3,0,0"})
  void takesAFaultForRecentIfItWasNotListedSoManyDatesAgo(int days, int dates, int alerts) {
    Grid grid = MadeUp.loops(8, 60).times(0, 60 - days, 59, 10).grid();

    assertThat(Alerts.recent(grid, Checkup.of(City.of(grid)), dates)).hasSize(alerts);
  }

  @Test
  void takesDaysThatAdjoinForTheSameFault() {
    Alerts.Span told = new Alerts.Span("1", MadeUp.day(10), MadeUp.day(20));

    assertThat(told.isSameAs(new Alerts.Span("1", MadeUp.day(21), MadeUp.day(30)))).isTrue();
    assertThat(told.isSameAs(new Alerts.Span("1", MadeUp.day(22), MadeUp.day(30)))).isFalse();
    assertThat(told.isSameAs(new Alerts.Span("2", MadeUp.day(10), MadeUp.day(20)))).isFalse();
  }

  @Test
  void namesAStreetOnceWithItsLoopsAndSaysWhenNoLoopCounts() {
    Checkup street =
        Checkup.of(
            MadeUp.loops(4, 40, (l, d) -> 1000 + l)
                .paired()
                .silent(0, 30, 39)
                .silent(1, 32, 39)
                .city());
    Checkup dead = Checkup.of(MadeUp.loops(8, 60).allTimes(50, 59, 0).city());

    assertThat(CheckupText.alerts(street.repairs()))
        .containsExactly("A fault began on 1 February 2023 at Rue 0 (0 and 1).");
    assertThat(CheckupText.lines(dead))
        .containsExactly("No loop has counted a bike since 21 February 2023.");
  }
}
