package bikecount.table.delta;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.delta.DeltaLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SparkSessionExtension.class)
class UpkeepTest {
  private static final String DAY = "2021-01-01";
  private static final String DELTA_NAME =
      "part-00000-0b1c2d3e-0000-4000-8000-0123456789ab.c000.snappy.parquet";

  private final SparkSession spark;
  @TempDir private Path folder;
  private Path table;

  UpkeepTest(SparkSession spark) {
    this.spark = spark;
  }

  @BeforeEach
  void loadTable() throws IOException {
    table = folder.resolve("table");
    load(row("1", DAY, 1)).exited(0);
  }

  @Test
  void keepsEachVersionThatWasCurrentWithinTheDays() throws IOException {
    age(30);
    load(row("1", DAY, 2)).exited(0);
    age(10);

    assertThat(run("vacuum", "--retain-days", 30).exited(0).out()).startsWith("Removed 0 files");
    assertThat(run("show", "--csv", "--at-version", 0).exited(0).out()).contains("0001,Pont,1,");
    assertThat(run("vacuum", "--retain-days", 9).exited(0).out()).startsWith("Removed 1 file ");
  }

  @Test
  void vacuumsOnlyItsOwnFilesAndNamesTheOthers() throws IOException {
    load(row("1", DAY, 2)).exited(0);
    List<String> foreign =
        List.of(
            "date=2021-01-01/notes.txt",
            "date=2021-01-01/copy.parquet",
            "qa/" + DELTA_NAME,
            "notes.txt");
    for (String name : Job.words(foreign, "desktop.ini", "date=2021-01-01/" + DELTA_NAME)) {
      Files.createDirectories(table.resolve(name).getParent());
      Files.writeString(table.resolve(name), "x");
    }
    age(10);
    Set<String> before = Fixtures.files(table).keySet();

    assertThat(run("vacuum", "--dry-run").out()).startsWith("Would remove 2 files");
    assertThat(run("vacuum").exited(0).err()).contains(foreign).doesNotContain("desktop.ini");
    assertThat(Fixtures.files(table).keySet())
        .hasSize(before.size() - 2)
        .containsAll(foreign)
        .contains("desktop.ini");
    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 2");
  }

  @Test
  void obeysTheTablesOwnRetention() throws IOException {
    alter("SET TBLPROPERTIES (delta.deletedFileRetentionDuration = 'interval 2 weeks')");
    load(row("1", DAY, 2)).exited(0);
    age(10);

    assertThat(run("vacuum").exited(0).out()).startsWith("Removed 0 files");
    assertThat(run("vacuum", "--retain-days", 8).refusal(4)).contains("keep its files longer");
  }

  @Test
  void keepsTodaysPropertiesAndConstraintsInARestore() throws IOException {
    load(row("1", DAY, 2), row("1", "2021-01-02", 3)).exited(0);
    alter("SET TBLPROPERTIES (team = 'bikes')");
    alter("ADD CONSTRAINT sane CHECK (total > 0)");

    assertThat(run("restore", "--to-version", 0).exited(0).err()).isEmpty();
    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 1");
    assertThat(properties()).contains("team -> bikes", "delta.constraints.sane");
    assertThat(run("history", "--json").json().at("/versions/0/operation").asText())
        .isEqualTo("RESTORE");
  }

  @Test
  void refreshesAndRestoresThroughThePublicApiAndSaysWhatThatTakesBack() throws IOException {
    spark.conf().set(DeltaInternals.ALLOWED, "false");
    try {
      assertThat(load(row("1", DAY, 2), row("2", DAY, 3)).changes())
          .isEqualTo("written +1 ~1 -0 =0, 2 rows");
      assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 2", "0002 2021-01-01 3");
      // Only a MERGE that really ran has a condition.
      assertThat(table.resolve("_delta_log/00000000000000000001.json")).content().contains("<=>");
      alter("SET TBLPROPERTIES (team = 'bikes')");

      assertThat(run("restore", "--to-version", 0).exited(0).err())
          .isEqualTo("Warning: The restore also takes back the setting team = bikes.\n");
    } finally {
      spark.conf().unset(DeltaInternals.ALLOWED);
    }
    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 1");
    assertThat(properties()).doesNotContain("team");
  }

  @Test
  void saysThatAConstraintGoesIfTheOldRowsBreakIt() throws IOException {
    load(row("1", DAY, 2)).exited(0);
    alter("ADD CONSTRAINT high CHECK (total > 1)");

    assertThat(run("restore", "--to-version", 0).exited(0).err())
        .contains("takes back the setting delta.constraints.high");
  }

  @Test
  void undoesAnAddedColumn() throws IOException {
    alter("ADD COLUMN note string");

    assertThat(load(row("1", DAY, 2)).refusal(4)).contains("note string", "history", "restore");
    assertThat(run("history").exited(0).out()).contains("ADD COLUMNS");
    assertThat(run("restore", "--to-version", 0).exited(0).err())
        .contains("takes back the column note");
    assertThat(load(row("1", DAY, 2)).changes()).isEqualTo("written +0 ~1 -0 =0, 1 rows");
  }

  @Test
  void feedsExactlyTheRowsThatChanged() throws IOException {
    alter("SET TBLPROPERTIES (delta.enableChangeDataFeed = true)");

    load(row("1", DAY, 1), row("2", DAY, 2)).exited(0);

    assertThatDataset(
            spark
                .read()
                .format("delta")
                .option("readChangeFeed", true)
                .option("startingVersion", 2)
                .load(table.toString())
                .select("loop_number", "_change_type"))
        .isEqualTo(List.of(RowFactory.create("0002", "insert")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "team = 'bikes'",
        "delta.checkpointPolicy = 'v2'",
        "delta.enableDeletionVectors = true",
        "delta.columnMapping.mode = 'name'"
      })
  void readsALogFromItsCheckpoint(String property) throws IOException {
    alter("SET TBLPROPERTIES (delta.checkpointInterval = 3, " + property + ")");
    load(row("1", DAY, 1), row("2", DAY, 2), row("3", "2021-01-02", 3)).exited(0);
    spark.sql("DELETE FROM delta.`" + table + "` WHERE total = 2");
    for (int version = 0; version < 3; version++) {
      Files.delete(table.resolve("_delta_log/%020d.json".formatted(version)));
    }

    assertThat(run("show", "--at-version", 1).refusal(4)).contains("its log has expired");
    assertThat(run("vacuum", "--retain-days", 0, "--force").exited(0).err()).isEmpty();
    assertThat(run("show", "--csv").out().lines().skip(1))
        .containsExactly(
            "0001,Pont,1,2021-01-01,Hors Vacances", "0003,Pont,3,2021-01-02,Hors Vacances");
  }

  @Test
  void mendsATableThatHasAChangeFeed() throws IOException {
    alter("SET TBLPROPERTIES (delta.enableChangeDataFeed = true)");
    FileUtils.deleteDirectory(table.resolve("date=" + DAY).toFile());

    assertThat(run("vacuum").refusal(4)).contains("damaged");
    assertThat(load(row("1", DAY, 1)).changes()).isEqualTo("written +1 ~0 -0 =0, 1 rows");
  }

  @Test
  void listsACommitWithMetricsOfAnyForm() throws IOException {
    Files.writeString(
        table.resolve("_delta_log/00000000000000000001.json"),
        "{\"commitInfo\":{\"operation\":\"OPTIMIZE\",\"operationMetrics\":{\"numOutputRows\":7,\"filesAdded\":{\"min\":1}}}}\n");

    assertThat(run("history", "--json").json().at("/versions/0/inserted").asInt()).isEqualTo(7);
  }

  /** Makes all that has happened to the table so many days older. */
  private void age(int days) throws IOException {
    long millis = Duration.ofDays(days).toMillis();
    for (String name : Fixtures.files(table).keySet()) {
      Path file = table.resolve(name);
      FileTime time = FileTime.fromMillis(Files.getLastModifiedTime(file).toMillis() - millis);
      if (name.matches("_delta_log/\\d+\\.json")) {
        Files.writeString(
            file,
            Pattern.compile("(?<=imestamp\":)\\d+")
                .matcher(Files.readString(file))
                .replaceAll(found -> "" + (Long.parseLong(found.group()) - millis)));
      }
      Files.setLastModifiedTime(file, time);
    }
    DeltaLog.clearCache();
  }

  private String properties() {
    return DeltaTable.forPath(spark, table.toString())
        .detail()
        .select("properties")
        .head()
        .toString();
  }

  private void alter(String change) {
    spark.sql("ALTER TABLE delta.`" + table + "` " + change);
  }

  private Outcome load(Object... rows) throws IOException {
    return Job.load(export(folder, rows), table);
  }

  private Outcome run(Object... args) {
    return Job.run(List.of(args), "--target", table);
  }
}
