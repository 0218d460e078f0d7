package bikecount.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import bikecount.model.Counts;
import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Provenance;
import bikecount.model.Refusal;
import bikecount.sync.Comparison.Day;
import bikecount.table.Manifest.Digest;
import java.util.List;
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
    Guards hourly = new Guards(Counts.HOURLY, mandate(Mode.MIRROR, false, 0));

    assertThat(refuses(hourly, day(DAY, 4_800, 2_400))).isFalse();
    assertThat(refuses(hourly, day(DAY, 4_800, 2_401))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "200,100,0,false",
    "200,101,0,true",
    "10100,101,0,false",
    "10099,101,0,true",
    "200,100,500,false"
  })
  void refusesToOverwriteOverAHundredRowsAndAHundredthOfAnArchiveBeforeItsLastDate(
      long stored, long earlier, long onTheLastDate, boolean refused) {
    ArchiveGuards guards = new ArchiveGuards(Stations.SHAPE, mandate(Mode.ARCHIVE, false, 0));
    Plan plan = plan(day("2023-12-31", stored, earlier), day(DAY, onTheLastDate, onTheLastDate));

    assertThat(catchThrowableOfType(Refusal.class, () -> guards.requireFewOverwrites(plan)) != null)
        .isEqualTo(refused);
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
    assertThat(mandate(mode, force, unreadable).holdsDeletes()).isEqualTo(held);
  }

  @Test
  void countsNoSpareCopyOfAKeyAsLost() {
    Day spareCopies = new Day(400, 0, 0, 300, 0, 0, 0, new Digest(DAY, 100, 0));

    assertThat(refuses(guards(Mode.MIRROR, false, 0), spareCopies)).isFalse();
  }

  @Test
  void warnsAndDoesNotRefuseWhereItHoldsManyDeletesBack() {
    Day held = new Day(200, 0, 0, 0, 150, 0, 0, new Digest(DAY, 200, 0));

    assertThat(refuses(guards(Mode.MIRROR, false, 1), held)).isFalse();
    assertThat(guards(Mode.MIRROR, false, 1).warnOfHeldDeletes(plan(held)))
        .singleElement()
        .asString()
        .contains("deletes nothing", "150 stored rows (2024-01-01)");
  }

  @Test
  void pointsToTheModeThatTheUserMostLikelyWants() {
    Plan plan = plan(day("2023-12-31", 2_000, 2_000), day(DAY, 150, 140));
    Plan byDates = plan(day("2023-12-31", 2_000, 0), day(DAY, 150, 140));

    assertThatThrownBy(() -> guards(Mode.MIRROR, false, 0).requireFewDeletes(plan))
        .hasMessageContainingAll(
            "delete 2,140 of the table's 2,150 rows (2023-12-31 to 2024-01-01)",
            "--mode dates",
            "--force");
    assertThatThrownBy(() -> guards(Mode.DATES, false, 0).requireFewDeletes(byDates))
        .hasMessageContainingAll(
            "delete 140 of the table's 150 rows on the source's dates (2024-01-01)",
            "--mode upsert");
  }

  private static Guards guards(Mode mode, boolean force, long unreadable) {
    return new Guards(Stations.SHAPE, mandate(mode, force, unreadable));
  }

  private static Mandate mandate(Mode mode, boolean force, long unreadable) {
    Provenance source = new Provenance(List.of("a.csv"), Set.of(DAY), null, unreadable, List.of());
    return new Mandate(new Policy(mode, force), source, DAY, DAY);
  }

  private static Plan plan(Day... days) {
    return new Plan(List.of(days), Set.of(), Stations.rows(), Stations.rows(), Stations.rows());
  }

  private static Day day(String day, long stored, long lost) {
    return new Day(stored, 0, 0, lost, lost, 0, lost, new Digest(day, stored - lost, 0));
  }

  private static boolean refuses(Guards guards, Day... days) {
    return catchThrowableOfType(Refusal.class, () -> guards.requireFewDeletes(plan(days))) != null;
  }
}
