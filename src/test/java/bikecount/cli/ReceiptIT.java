package bikecount.cli;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.BikeCountJob;
import bikecount.Fixtures;
import bikecount.Job;
import bikecount.assertions.SparkSessionExtension;
import bikecount.io.Json;
import bikecount.io.Platform;
import bikecount.model.Counts;
import bikecount.model.Dialect;
import bikecount.model.Format;
import bikecount.model.Intent;
import bikecount.model.Limits;
import bikecount.model.LoadRequest;
import bikecount.model.Mode;
import bikecount.model.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("commands")
class ReceiptIT {
  @TempDir private Path folder;
  private Path source;
  private Path table;

  @BeforeEach
  void writeSource() throws IOException {
    source = export(folder, row("1", "2021-01-01", 1), row("2", "2021-01-01", -1), "cut");
    table = folder.resolve("table");
  }

  @ParameterizedTest
  @EnumSource
  void givesARepeatTheSummaryThatSparkWould(Format format) throws IOException {
    Job.load(source, table, "--format", format).exited(0);
    Files.setLastModifiedTime(source, FileTime.fromMillis(0));

    String repeat = withoutSpark();

    Files.delete(folder.resolve("table.rejects.csv"));
    assertThat(Job.load(source, table).out()).isEqualTo(repeat + "\n");
    assertThat(folder.resolve("table.rejects.csv")).exists();
  }

  @Test
  void goesByTheBytesAndNotByTheFilesTime() throws IOException {
    Job.load(source, table, "--format", "parquet").exited(0);
    FileTime time = Files.getLastModifiedTime(source);

    Files.setLastModifiedTime(
        Files.writeString(source, Files.readString(source).replace("Pont;1;", "Pont;7;")), time);

    assertThat(Job.load(source, table).changes()).isEqualTo("written +0 ~1 -0 =0, 1 rows");
  }

  @Test
  void remembersALoadThatWroteNothingWithoutTouchingTheTable() throws IOException {

    Job.load(source, table, "--format", "parquet", "--max-total", 5).exited(0);
    Map<String, String> before = Fixtures.files(table);
    assertThatThrownBy(this::withoutSpark).hasMessage("Spark was asked for.");

    String unchanged = Job.load(source, table).out();

    assertThat(withoutSpark() + "\n").isEqualTo(unchanged);
    assertThat(Fixtures.files(table)).isEqualTo(before);
  }

  @Test
  void takesNoReceiptThatIsDamagedAndNoneForADryRun() throws IOException {
    Job.load(source, table, "--format", "parquet").exited(0);
    assertThat(Job.load(source, table, "--dry-run").changes()).startsWith("dry_run");

    Files.writeString(folder.resolve("table.receipt.json"), "{\"key\": ");

    assertThatThrownBy(this::withoutSpark).hasMessage("Spark was asked for.");
  }

  @Test
  void takesNoReceiptForASource() throws IOException {
    Path exports = Files.createDirectory(folder.resolve("exports"));
    Files.copy(source, exports.resolve("a.csv"));
    Files.writeString(exports.resolve("table.receipt.json"), "{}");

    assertThat(Job.load(exports + "/*", table, "--dry-run").json().get("read").asInt())
        .isEqualTo(3);
  }

  @Test
  void keepsNoneWhenItRunsFromAFolderOfClasses() {
    SparkSessionExtension.session();
    BikeCountJob.main(
        Job.words("--quiet", "--source", source, "--target", table, "--format", "parquet")
            .toArray(String[]::new));

    assertThat(folder.resolve("table.rejects.csv")).exists();
    assertThat(folder.resolve("table.receipt.json")).doesNotExist();
  }

  @Test
  void overwritesNoSourceThatHasTheReceiptsName() throws IOException {
    Path named = Files.copy(source, folder.resolve("table.receipt.json"));

    assertThat(Job.load(named, table).refusal(4)).contains("a file that a run keeps beside it");
    assertThat(named).hasSameBinaryContentAs(source);
  }

  private String withoutSpark() throws IOException {
    Platform platform =
        new Platform(
            SparkSessionExtension.session().sparkContext().hadoopConfiguration(),
            () -> {
              throw new IllegalStateException("Spark was asked for.");
            },
            true);
    LoadRequest request =
        new LoadRequest(
            List.of(source.toString()),
            table.toString(),
            Format.ANY,
            Counts.COUNTED,
            new Dialect(null, null, null, null),
            Limits.USUAL,
            null,
            new Policy(Mode.ARCHIVE, false),
            Intent.WRITE);
    return Json.write(Job.load(platform, request));
  }
}
