package bikecount.cli;

import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs mornings with a source of their own, in this JVM. */
@Tag("commands")
class MorningStepsIT {
  @TempDir private Path folder;

  @Test
  void leavesFilesWithoutHoursOutOfTheHoursAndFollowsTheTargetsFormat() throws IOException {
    Path daily = Fixtures.export(folder, row("1", "2019-01-01", 5));
    Path hourly = Fixtures.hourlyExport(folder, Fixtures.hours(row("1", "2024-01-02", 7), 7));
    Job.load(daily, table(), "--format", "parquet").exited(0);

    assertThat(morning(daily).exited(0).out()).doesNotContain("hours\n", "vacuum");
    assertThat(morning(daily, "--source", hourly).exited(0).out())
        .contains("table.hours (Parquet): 24 inserted");
  }

  @Test
  void triesNoSourceByHourThatAGuardRefusedAndSaysACauseOnce() throws IOException {
    Job.load(days(7), table(), "--format", "parquet").exited(0);
    Files.writeString(folder.resolve("table.notes.csv"), "loop;kind\n1;nonsense\n");

    Outcome run = morning(days(8)).exited(4);

    assertThat(run.err())
        .containsOnlyOnce("table.notes.csv")
        .contains("check failed for the same reason.")
        .endsWith(
            "Exit 4: load ended with 4, fill ended with 3, check ended with 3, report ended with"
                + " 3.\n");
    assertThat(folder.resolve("table.hours")).doesNotExist();
  }

  @Test
  void freesOnlyWhatIsOlderThanThirtyDaysAndThanTheTablesOwnSetting() throws IOException {
    Path source = Fixtures.export(folder, row("1", "2024-01-01", 5));
    Job.load(source, table()).exited(0);
    Path young = leftover(20);
    Path old = leftover(40);
    Path oldest = leftover(60);
    SparkSessionExtension.session()
        .sql(
            "ALTER TABLE delta.`%s` SET TBLPROPERTIES ('delta.deletedFileRetentionDuration' = 'interval 50 days')"
                .formatted(table()));

    morning(source).exited(0);
    assertThat(List.of(young, old, oldest)).filteredOn(Files::exists).containsExactly(young, old);

    SparkSessionExtension.session()
        .sql(
            "ALTER TABLE delta.`%s` UNSET TBLPROPERTIES ('delta.deletedFileRetentionDuration')"
                .formatted(table()));
    morning(source).exited(0);
    assertThat(List.of(young, old)).filteredOn(Files::exists).containsExactly(young);
  }

  /** A data file that a write left behind so many days ago. */
  private Path leftover(int days) throws IOException {
    Path file =
        table().resolve("date=2024-01-01/part-00000-" + UUID.randomUUID() + ".c000.snappy.parquet");
    Files.writeString(file, "PAR1");
    return Files.setLastModifiedTime(
        file, FileTime.from(Instant.now().minus(Duration.ofDays(days))));
  }

  /** Two dates of 150 loops, each with this total. */
  private Path days(int total) throws IOException {
    List<String> rows = new ArrayList<>();
    for (int loop = 1; loop <= 150; loop++) {
      rows.add(Fixtures.hours(row("" + loop, "2024-01-01", total), total));
      rows.add(Fixtures.hours(row("" + loop, "2024-01-02", total), total));
    }
    return Fixtures.hourlyExport(folder, rows.toArray());
  }

  private Path table() {
    return folder.resolve("table");
  }

  private Outcome morning(Path source, Object... options) {
    return Job.run("morning", "--source", source, "--target", table(), List.of(options));
  }
}
