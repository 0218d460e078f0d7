package bikecount.sync;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Provenance;
import bikecount.sync.Comparison.Day;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Dataset<Row> STORED = Stations.rows("1 7 a 3", "1 7 b 4", "1 7 c 5");
  private static final Dataset<Row> FRESH = Stations.rows("1 7 a 3", "1 7 b null", "1 7 d 6");

  @Test
  void countsEachKindOfChange() {
    assertThat(counts(compare(STORED, FRESH, true, true)))
        .isEqualTo("3 +1 ~1 -1, 1 absent, 3 after");
  }

  @Test
  void keepsWhatTheSourceLacksOnADateThatIsNotCovered() {
    assertThat(counts(compare(STORED, FRESH, false, true)))
        .isEqualTo("3 +1 ~1 -0, 0 absent, 4 after");
  }

  @Test
  void countsWhatTheSourceLacksWhileDeletesAreHeld() {
    assertThat(counts(compare(STORED, FRESH, true, false)))
        .isEqualTo("3 +1 ~1 -0, 1 absent, 4 after");
  }

  @Test
  void deletesTheSpareCopiesOfAKey() {
    Comparison comparison =
        compare(Stations.rows("1 7 a 3", "1 7 a 3"), Stations.rows("1 7 a 3"), true, true);

    assertThat(counts(comparison)).isEqualTo("2 +0 ~0 -1, 0 absent, 1 after");
    assertThatDataset(comparison.edits()).column("edit").containsExactly("delete", "insert");
  }

  @Test
  void givesTheDigestOfTheRowsThatItLeaves() {
    assertThat(compare(STORED, FRESH, true, true).byDay().get(0).after())
        .isEqualTo(Comparison.digests(Stations.SHAPE, FRESH).get(0));
  }

  @Test
  void digestsEachColumn() {
    Stream<String> rows =
        Stream.of("1 7 a 3", "2 7 a 3", "1 8 a 3", "1 7 b 3", "1 7 a 4", "1 7 a null");

    assertThat(
            rows.map(row -> Comparison.digests(Stations.SHAPE, Stations.rows(row)).get(0).hash()))
        .doesNotHaveDuplicates();
  }

  private static Comparison compare(
      Dataset<Row> stored, Dataset<Row> fresh, boolean covered, boolean deletes) {
    Provenance source = new Provenance(List.of(), Set.of(), null, deletes ? 0 : 1, List.of());
    Policy policy = new Policy(covered ? Mode.MIRROR : Mode.DATES, false);
    return Comparison.of(Stations.SHAPE, stored, fresh, new Mandate(policy, source, null, null));
  }

  private static String counts(Comparison comparison) {
    Day day = comparison.byDay().get(0);
    return "%s +%s ~%s -%s, %s absent, %s after"
        .formatted(
            day.before(),
            day.inserted(),
            day.updated(),
            day.deleted(),
            day.absentFromSource(),
            day.after().rows());
  }
}
