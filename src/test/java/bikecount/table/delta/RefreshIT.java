package bikecount.table.delta;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import bikecount.table.Location;
import bikecount.table.RowChanges;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A refresh replaces a date's files, or else merges its rows, and Delta's readers see the same. */
@ExtendWith(SparkSessionExtension.class)
@Tag("commands")
class RefreshIT {
  private static final String FIRST = "2021-01-01";
  private static final String SECOND = "2021-01-02";

  private final SparkSession spark;
  @TempDir private Path folder;
  private Path table;

  RefreshIT(SparkSession spark) {
    this.spark = spark;
  }

  @BeforeEach
  void loadTable() throws IOException {
    table = folder.resolve("table");
    load(row("1", FIRST, 1), row("2", FIRST, 2), row("3", FIRST, 3), row("1", SECOND, 4)).exited(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "team = 'bikes'",
        "delta.enableChangeDataFeed = true",
        "delta.columnMapping.mode = 'name'"
      })
  void commitsOneMergeWithItsCounts(String property) throws IOException {
    alter("SET TBLPROPERTIES (" + property + ")");

    load(
            row("1", FIRST, 1),
            row("2", FIRST, 9),
            row("1", SECOND, 4),
            row("2", SECOND, 5),
            row("3", SECOND, 6))
        .exited(0);

    assertThat(Fixtures.totals(table))
        .containsExactlyInAnyOrder(
            "0001 2021-01-01 1",
            "0002 2021-01-01 9",
            "0001 2021-01-02 4",
            "0002 2021-01-02 5",
            "0003 2021-01-02 6");
    Row commit = DeltaTable.forPath(spark, table.toString()).history(1).head();
    assertThat(commit.<String>getAs("operation")).isEqualTo("MERGE");
    assertThat(commit.<String, String>getJavaMap(commit.fieldIndex("operationMetrics")))
        .containsEntry("numTargetRowsInserted", "2")
        .containsEntry("numTargetRowsUpdated", "1")
        .containsEntry("numTargetRowsDeleted", "1");
  }

  @Test
  void obeysAConstraint() throws IOException {
    alter("ADD CONSTRAINT low CHECK (total < 5)");

    Outcome breach =
        load(row("1", FIRST, 1), row("2", FIRST, 2), row("3", FIRST, 3), row("1", SECOND, 5));

    assertThat(breach.exited(1).err()).contains("constraint low");
    assertThat(Fixtures.totals(table)).contains("0001 2021-01-02 4");
  }

  @Test
  void addsToADateOfATableForAppendsOnly() throws IOException {
    alter("SET TBLPROPERTIES (delta.appendOnly = true)");

    load(
            row("1", FIRST, 1),
            row("2", FIRST, 2),
            row("3", FIRST, 3),
            row("1", SECOND, 4),
            row("2", SECOND, 5))
        .exited(0);

    assertThat(Fixtures.totals(table)).hasSize(5).contains("0002 2021-01-02 5");
  }

  @Test
  void changesNoRowOfATableForAppendsOnly() throws IOException {
    alter("SET TBLPROPERTIES (delta.appendOnly = true)");
    Map<String, String> before = Fixtures.files(table);

    assertThat(load(row("1", FIRST, 9)).refusal(4)).contains("appends only");
    assertThat(Job.run("restore", "--to-version", 0, "--target", table).refusal(4))
        .contains("appends only")
        .doesNotContain("vacuum");
    assertThat(Fixtures.files(table)).isEqualTo(before);
  }

  @Test
  void replacesNoFileOfAVersionThatIsNoLongerTheLatest() throws IOException {
    Location location = Location.of(Fixtures.platform(), table.toString(), "date");
    Dataset<Row> rows = spark.read().format("delta").load(table.toString());

    alter("SET TBLPROPERTIES (team = 'bikes')");

    assertThatThrownBy(
            () ->
                DeltaInternals.replaceFiles(location, 0, List.of(), rows, new RowChanges(0, 0, 0)))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(() -> DeltaInternals.restoreFiles(location, 0, 0, List.of(), List.of()))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  private void alter(String change) {
    spark.sql("ALTER TABLE delta.`" + table + "` " + change);
  }

  private Outcome load(Object... rows) throws IOException {
    return Job.load(export(folder, rows), table, "--mode", "mirror");
  }
}
