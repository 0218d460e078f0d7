package bikecount.sync;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.flagged;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    assertThat(Job.load(later, table, "--dry-run").json().get("warnings"))
        .singleElement()
        .asString()
        .contains(
            "rows of 1 loop that the source does not have on those dates: 0004.", "--mode archive");
    Outcome archive = Job.load(later, table, "--mode", "archive");

    assertThat(archive.changes()).isEqualTo("written +0 ~1 -2 =1, 4 rows");
    assertThat(archive.err()).isEmpty();
    assertThat(Fixtures.totals(table))
        .containsExactly(
            "0001 2021-01-01 10", "0001 2021-01-02 11", "0002 2021-01-02 10", "0004 2021-01-01 10");
    Files.delete(folder.resolve("table.receipt.json"));
    assertThat(Job.load(later, table, "--mode", "archive").changes())
        .isEqualTo("unchanged +0 ~0 -0 =2, 4 rows");
  }
}
