package bikecount.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Refusal;
import bikecount.model.Tally;
import bikecount.sync.Comparison.Day;
import bikecount.table.Manifest.Digest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest {
  private static final String DAY = "2024-01-01";

  @ParameterizedTest
  @CsvSource({
    "200,100,false",
    "200,101,true",
    "1010,101,false",
    "1009,101,true",
    "1,1,true",
    "0,0,false"
  })
  void refusesToEmptyATableOrDeleteOverAHundredRowsAndATenth(
      long stored, long lost, boolean refused) {
    assertThat(refuses(guards(Mode.MIRROR, false, 0), day(DAY, stored, lost))).isEqualTo(refused);
  }

  @Test
  void takesTheTenthOfTheRowsThatTheModeCovers() {
    Day[] days = {day(DAY, 200, 101), day("2024-01-02", 5_000, 0)};

    assertThat(refuses(guards(Mode.MIRROR, false, 0), days)).isFalse();
    assertThat(refuses(guards(Mode.DATES, false, 0), days)).isTrue();
  }

  @Test
  void countsAHundredRowsOfTheSourceInAFinerTable() {
    Guards hourly =
        new Guards(
            new Policy(Mode.MIRROR, false), new Tally(0, 1, Map.of(), 0, 0, Set.of(DAY)), 24);

    assertThat(refuses(hourly, day(DAY, 4_800, 2_400))).isFalse();
    assertThat(refuses(hourly, day(DAY, 4_800, 2_401))).isTrue();
  }

  @Test
  void givesWayToForce() {
    assertThat(refuses(guards(Mode.MIRROR, true, 0), day(DAY, 200, 200))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "MIRROR,false,1,true",
    "DATES,false,1,true",
    "MIRROR,false,0,false",
    "MIRROR,true,1,false",
    "UPSERT,false,1,false"
  })
  void holdsDeletesBackWhileARowIsUnreadable(
      Mode mode, boolean force, long unreadable, boolean held) {
    assertThat(guards(mode, force, unreadable).holdDeletes()).isEqualTo(held);
  }

  private static Guards guards(Mode mode, boolean force, long unreadable) {
    return new Guards(
        new Policy(mode, force), new Tally(0, 1, Map.of(), unreadable, 0, Set.of(DAY)), 1);
  }

  private static Day day(String day, long stored, long lost) {
    return new Day(stored, 0, 0, lost, lost, new Digest(day, stored - lost, 0));
  }

  private static boolean refuses(Guards guards, Day... days) {
    return catchThrowableOfType(
            Refusal.class,
            () ->
                guards.requireFewDeletes(
                    new Changes(List.of(days), null, Set.of()), List.of("a.csv"), List.of()))
        != null;
  }
}
