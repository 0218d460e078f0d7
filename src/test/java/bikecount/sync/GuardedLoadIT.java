package bikecount.sync;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.loops;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("commands")
class GuardedLoadIT {
  private static final String FIRST = "2024-01-01";

  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource
  void emptiesATableOnlyByForceAndLeavesItReadable(Format format) throws IOException {
    Path one = export(folder, loops(1, FIRST));
    Job.load(one, table(), "--format", format).exited(0);
    Path flagged = export(folder, Fixtures.flagged("1", FIRST));

    assertThat(Job.load(flagged, table(), "--mode", "mirror").refusal(4))
        .contains("delete 1 of the table's 1 row");
    assertThat(Job.load(export(folder), table(), "--force").refusal(3)).contains("no data row");
    assertThat(Job.load(flagged, table(), "--force").changes())
        .isEqualTo("written +0 ~0 -1 =0, 0 rows");
    assertThatDataset(Fixtures.table(table())).isEqualTo(List.of());
    assertThat(Job.load(one, table()).json().get("format").asText()).isEqualTo(format.id());
    assertThat(Fixtures.totals(table())).containsExactly("0001 2024-01-01 10");
  }

  @Test
  void deletesNothingWhileARowIsUnreadable() throws IOException {
    load(export(folder, loops(3, FIRST))).exited(0);
    Path cut = export(folder, Fixtures.row("1", FIRST, 11), "2;Po");

    Outcome run = load(cut);

    assertThat(run.changes()).isEqualTo("written +0 ~1 -0 =0, 3 rows");
    assertThat(run.json().get("warnings").get(0).asText())
        .contains("deletes nothing", "2 stored rows (2024-01-01)", "--force");
    assertThat(load(cut, "--force").changes()).isEqualTo("written +0 ~0 -2 =1, 1 rows");
  }

  private Outcome load(Path file, Object... options) {
    return Job.load(file, table(), "--format", "parquet", "--mode", "mirror", List.of(options));
  }

  private Path table() {
    return folder.resolve("table");
  }
}
