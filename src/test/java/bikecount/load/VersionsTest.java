package bikecount.load;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.assertions.SparkSessionExtension;
import bikecount.benchmark.PlainRecipe;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionsTest {
  @TempDir private Path folder;

  @Test
  void listsShowsRestoresAndVacuumsVersions() throws IOException {
    Path table = folder.resolve("a `table` 100%");
    Path first = export(folder, row("1", "2021-01-01", 1), row("2", "2021-01-02", 2));
    Path second =
        export(
            folder,
            row("1", "2021-01-01", 5),
            row("3", "2021-01-03", 3),
            row("4", "2021-01-03", 4));
    Job.load(first, table).exited(0);
    JsonNode summary = Job.load(second, table).json();

    assertThat(Job.run("show", "--csv", "--at-version", 0, "--target", table).exited(0).out())
        .contains("0002,Pont,2")
        .doesNotContain("0003");
    assertThat(Job.run("restore", "--to-version", 0, "--target", table).exited(0).out())
        .endsWith("as version 2: 1 inserted, 1 updated, 2 deleted.\n");
    assertThat(Job.load(first, table).changes()).isEqualTo("unchanged +0 ~0 -0 =2, 2 rows");

    JsonNode versions = Job.run("history", "--json", "--target", table).json().get("versions");
    assertThat(versions)
        .extracting(version -> version.get("operation").asText())
        .containsExactly("RESTORE", "MERGE", "WRITE");
    assertThat(versions.get(1).get("summary")).isEqualTo(summary);
    assertThat(Job.run("history", "--target", table).out())
        .containsPattern("1  \\S+Z  MERGE +2 +1 +1  " + Pattern.quote(second.toString()));

    assertThat(Job.run("vacuum", "--retain-days", 6, "--target", table).refusal(4))
        .contains("--force");
    assertThat(Job.run("vacuum", "--target", table).exited(0).out()).startsWith("Removed 0 files");
    Map<String, String> before = Fixtures.files(table);
    assertThat(
            Job.run("vacuum", "--retain-days", 0, "--force", "--dry-run", "--target", table).out())
        .startsWith("Would remove 2 files");
    assertThat(Fixtures.files(table)).isEqualTo(before);
    assertThat(Job.run("vacuum", "--retain-days", 0, "--force", "--target", table).out())
        .startsWith("Removed 2 files");

    assertThat(Job.run("show", "--at-version", 1, "--target", table).refusal(4))
        .contains("version 1 is gone: vacuum");
    assertThat(Job.run("restore", "--to-version", 1, "--target", table).refusal(4))
        .contains("version 1 is gone: vacuum");
    assertThat(Job.run("restore", "--to-version", 3, "--target", table).refusal(4))
        .contains("no version 3: its latest is 2");
    assertThat(Job.run("show", "--csv", "--target", table).out().lines()).hasSize(3);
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
                List.of("vacuum"),
                List.of("restore", "--to-version", "0"),
                List.of("show", "--at-version", "0")))
        .allSatisfy(
            command ->
                assertThat(Job.run(command, "--target", table).refusal(4))
                    .contains("keeps no versions"));
  }
}
