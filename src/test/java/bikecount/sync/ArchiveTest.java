package bikecount.sync;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.flagged;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  @TempDir private Path folder;

  @Test
  void keepsAWithdrawnLoopThatAMirrorWarnsOfAndDeletesWhatIsFlaggedOrRejected() throws IOException {
    Path table = folder.resolve("table");
    Job.load(
            export(folder, Fixtures.loops(4, "2021-01-01"), Fixtures.loops(2, "2021-01-02")),
            table,
            "--format",
            "parquet")
        .exited(0);
    Path later =
        export(
            folder,
            row("1", "2021-01-01", 10),
            flagged("2", "2021-01-01"),
            row("3", "2021-01-01", -2),
            row("1", "2021-01-02", 11));

    assertThat(Job.load(later, table, "--mode", "mirror", "--dry-run").json().get("warnings"))
        .singleElement()
        .asString()
        .contains(
            "rows of 1 loop that the source does not have on those dates: 0004.", "--mode archive");
    Outcome archive = Job.load(later, table);

    assertThat(archive.changes()).isEqualTo("written +0 ~1 -2 =1, 4 rows");
    assertThat(archive.err()).isEmpty();
    assertThat(Fixtures.totals(table))
        .containsExactly(
            "0001 2021-01-01 10", "0001 2021-01-02 11", "0002 2021-01-02 10", "0004 2021-01-01 10");

    assertThat(Job.load(later, table).changes()).isEqualTo("unchanged +0 ~0 -0 =2, 4 rows");
  }

  @Test
  void takesOnlyNewRowsFromAnOldDownloadUnlessForcedAndKeepsALabelEvenThen() throws IOException {
    Path table = folder.resolve("table");
    Path newer = export(folder, row("1", "2021-01-01", 11), row("1", "2021-01-02", 20));
    Path older =
        export(
            folder,
            row("1", "2021-01-01", 10, "", ""),
            row("2", "2021-01-01", 5),
            flagged("1", "2021-01-02"));
    Job.load(newer, table, "--format", "parquet").exited(0);

    Outcome run = Job.load(older, table);

    assertThat(run.changes()).isEqualTo("written +1 ~0 -0 =1, 3 rows");
    assertThat(run.err())
        .contains("end on 2021-01-01 and the table's on 2021-01-02", "2 stored rows", "--force");
    assertThat(Job.load(older, table, "--force").changes())
        .isEqualTo("written +0 ~1 -1 =1, 2 rows");
    assertThat(Job.run("show", "--csv", "--target", table).out())
        .contains("0001,Pont,10,2021-01-01,Hors Vacances");
  }

  @Test
  void refusesToRewriteMuchOfItsHistoryAndNamesWhere() throws IOException {
    Path table = folder.resolve("table");
    List<String> last = Fixtures.loops(1, "2021-01-03");
    Job.load(
            export(
                folder, Fixtures.loops(100, "2021-01-01"), Fixtures.loops(9, "2021-01-02"), last),
            table,
            "--format",
            "parquet")
        .exited(0);
    List<String> halved =
        IntStream.rangeClosed(1, 100).mapToObj(loop -> row("" + loop, "2021-01-01", 5)).toList();
    Path spoiled = export(folder, halved, flagged("7", "2021-01-02"), last);

    assertThat(Job.load(spoiled, table).refusal(4))
        .contains(
            "delete, or change the total of, 101 of the table's 110 rows",
            "most: 0007 (2 rows), 0001 (1 row),",
            "most: 2021-01-01 (100 rows), 2021-01-02 (1 row).",
            "--force");
    assertThat(Job.load(spoiled, table, "--force").changes())
        .isEqualTo("written +0 ~100 -1 =1, 109 rows");
  }
}
