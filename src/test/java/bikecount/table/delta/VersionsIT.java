package bikecount.table.delta;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import bikecount.benchmark.PlainRecipe;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("commands")
class VersionsIT {
  @TempDir private Path folder;

  @Nested
  class WithTwoLoads {
    private Path table;
    private Path first;
    private Path second;
    private JsonNode summary;

    @BeforeEach
    void loadTwice() throws IOException {
      table = folder.resolve("a `table` 100%");
      first = export(folder, row("1", "2021-01-01", 1), row("2", "2021-01-02", 2));
      second =
          export(
              folder,
              row("1", "2021-01-01", 5),
              row("3", "2021-01-03", 3),
              row("4", "2021-01-03", 4));
      Job.load(first, table).exited(0);
      summary = Job.load(second, table, "--mode", "mirror").json();
    }

    @Test
    void listsEachVersionWithItsSourceAndSummary() {
      JsonNode versions = run("history", "--json").json().get("versions");

      assertThat(versions)
          .extracting(one -> one.get("operation").asText())
          .containsExactly("MERGE", "WRITE");
      assertThat(versions.get(0).get("summary")).isEqualTo(summary);
      assertThat(run("history").out())
          .containsPattern("1  \\S+Z  MERGE +2 +1 +1  " + Pattern.quote(second.toString()));
    }

    @Test
    void showsAnEarlierVersion() {
      assertThat(run("show", "--csv", "--at-version", 0).exited(0).out())
          .contains("0002,Pont,2")
          .doesNotContain("0003");
    }

    @Test
    void restoresAnEarlierVersionAsANewOne() {
      assertThat(run("restore", "--to-version", 0).exited(0).out())
          .endsWith("as version 2: 1 inserted, 1 updated, 2 deleted.\n");
      assertThat(Job.load(first, table, "--mode", "mirror").changes())
          .isEqualTo("unchanged +0 ~0 -0 =2, 2 rows");
      assertThat(run("history", "--json").json().at("/versions/0/operation").asText())
          .isEqualTo("RESTORE");
    }

    @Test
    void vacuumsRecentFilesOnlyByForce() throws IOException {
      Map<String, String> before = Fixtures.files(table);

      assertThat(run("vacuum", "--retain-days", 6).refusal(4)).contains("--force");
      assertThat(run("vacuum").exited(0).out()).startsWith("Removed 0 files");
      assertThat(run("vacuum", "--retain-days", 0, "--force", "--dry-run").out())
          .startsWith("Would remove 2 files");
      assertThat(Fixtures.files(table)).isEqualTo(before);
    }

    @Test
    void refusesAVersionThatIsGoneOrNeverWas() {
      assertThat(run("vacuum", "--retain-days", 0, "--force").out()).startsWith("Removed 2 files");

      assertThat(run("show", "--at-version", 0).refusal(4)).contains("version 0 is gone: vacuum");
      assertThat(run("restore", "--to-version", 0).refusal(4))
          .contains("version 0 is gone: vacuum");
      assertThat(run("restore", "--to-version", 3).refusal(4))
          .contains("no version 3: its latest is 1");
      assertThat(run("show", "--csv").out().lines()).hasSize(4);
    }

    private Outcome run(Object... args) {
      return Job.run(List.of(args), "--target", table);
    }
  }

  @Test
  void countsTheVersionsOfAnotherWriterFromDeltasMetrics() throws IOException {
    Path table = folder.resolve("table");
    PlainRecipe.run(
        SparkSessionExtension.session(),
        export(folder, Fixtures.loops(3, "2021-01-01")).toString(),
        table.toString(),
        "delta");

    assertThat(Job.run("history", "--json", "--target", table).json().at("/versions/0").toString())
        .contains("\"sources\":[],\"inserted\":3,\"updated\":null");
  }

  @Test
  void restoresTheSameRowsAsANewVersionUnlessItIsTheCurrentOne() throws IOException {
    Path table = folder.resolve("table");
    Job.load(export(folder, row("1", "2021-01-01", 1)), table).exited(0);
    assertThat(Job.run("restore", "--to-version", 0, "--target", table).exited(0).out())
        .startsWith("Nothing to restore");

    SparkSessionExtension.session()
        .sql("ALTER TABLE delta.`" + table + "` SET TBLPROPERTIES (team = 'bikes')");

    assertThat(Job.run("restore", "--to-version", 0, "--target", table).exited(0).out())
        .endsWith("as version 2: 0 inserted, 0 updated, 0 deleted.\n");
  }

  @Test
  void refusesAParquetTable() throws IOException {
    Path table = folder.resolve("table");
    Job.load(export(folder, row("1", "2021-01-01", 1)), table, "--format", "parquet").exited(0);

    assertThat(
            List.of(
                List.of("history"),
                List.of("diff"),
                List.of("vacuum"),
                List.of("restore", "--to-version", "0"),
                List.of("show", "--at-version", "0")))
        .allSatisfy(
            command ->
                assertThat(Job.run(command, "--target", table).refusal(4))
                    .contains("keeps no versions"));
  }
}
