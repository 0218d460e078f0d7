package bikecount.sync;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import bikecount.model.Format;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RefreshTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource
  void writesOnlyTheDatesThatChange(Format format) throws IOException {
    Path table = folder.resolve("table");
    List<String> same = List.of(row("1", "2021-01-01", 1), row("1", "2021-01-04", 4));
    Job.load(
            export(
                folder,
                same,
                row("1", "2021-01-02", 2, "", "Noël"),
                row("2", "2021-01-02", 2),
                row("1", "2021-01-03", 3)),
            table,
            "--format",
            format)
        .exited(0);
    Map<String, String> untouched = Fixtures.files(table.resolve("date=2021-01-01"));
    Path next =
        export(
            folder,
            same,
            row("1", "2021-01-02", 2, "Noël", ""),
            row("2", "2021-01-02", 2),
            row("2", "2021-01-04", 4),
            row("1", "2021-01-05", 5));

    assertThat(Job.load(next, table, "--mode", "mirror").changes())
        .isEqualTo("written +2 ~1 -1 =3, 6 rows");

    assertThat(Fixtures.files(table.resolve("date=2021-01-01"))).isEqualTo(untouched);
    assertThat(Fixtures.dataFolders(table))
        .containsExactlyInAnyOrder(
            "date=2021-01-01", "date=2021-01-02", "date=2021-01-04", "date=2021-01-05");
    assertThatDataset(Fixtures.table(table)).keys("loop_number", "date").areUnique();
    Map<String, String> written = Fixtures.files(table);
    assertThat(Job.load(next, table).changes()).isEqualTo("unchanged +0 ~0 -0 =6, 6 rows");
    assertThat(Fixtures.files(table)).isEqualTo(written);
  }

  @Test
  void writesNothingAtAllInADryRun() throws IOException {
    Path file = export(folder, row("1", "2021-01-01", 1), row("2", "2021-01-01", -1));

    Outcome run = Job.load(file, folder.resolve("lake/table"), "--dry-run");

    assertThat(run.changes()).isEqualTo("dry_run +1 ~0 -0 =0, 1 rows");
    assertThat(run.json().get("version").isNull()).isTrue();
    assertThat(Fixtures.names(folder)).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void noticesWhatAnotherWriterChanged(Format format) throws IOException {
    Path table = folder.resolve("table");
    Path file = export(folder, row("1", "2021-01-01", 1));
    Job.load(file, table, "--format", format).exited(0);
    Fixtures.table(table)
        .withColumn("loop_number", lit("0002"))
        .write()
        .format(format.id())
        .partitionBy("date")
        .mode("append")
        .save(table.toString());

    assertThat(Job.load(file, table, "--mode", "mirror").changes())
        .isEqualTo("written +0 ~0 -1 =1, 1 rows");
  }

  @ParameterizedTest
  @EnumSource
  void worksUnderAnOddName(Format format) throws IOException {
    Path table = folder.resolve("a b/_[é] 100% {x}:1");
    Job.load(export(folder, row("1", "2021-01-01", 1)), table, "--format", format).exited(0);

    assertThat(Job.load(export(folder, row("1", "2021-01-01", 2)), table).changes())
        .isEqualTo("written +0 ~1 -0 =0, 1 rows");
    assertThat(Job.run("show", "--csv", "--target", table).exited(0).out())
        .contains("0001,Pont,2,2021-01-01");
    assertThat(Fixtures.names(table.getParent()))
        .containsExactly("_[é] 100% {x}:1", "_[é] 100% {x}:1.rejects.csv");
  }

  @Test
  void keepsTheProtocolThatEveryDeltaReaderOpens() throws IOException {
    Path table = folder.resolve("table");
    Job.load(export(folder, row("1", "2021-01-01", 1)), table).exited(0);

    assertThatDataset(
            DeltaTable.forPath(SparkSessionExtension.session(), table.toString())
                .detail()
                .select("minReaderVersion", "minWriterVersion"))
        .isEqualTo(List.of(RowFactory.create(1, 2)));
  }

  @Test
  void givesDuckDbTheSameRowsAndTypes() throws IOException, SQLException {
    Path table = folder.resolve("table");
    Job.load(export(folder, row("674", "2021-01-01", 1)), table, "--format", "parquet").exited(0);
    Job.load(
            export(folder, row("674", "2021-01-01", 2, "Allée", ""), row("675", "2021-01-02", 3)),
            table)
        .exited(0);

    List<Row> rows = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement query = duck.createStatement();
        ResultSet result =
            query.executeQuery(
                "SELECT loop_number, label, total, date, holiday_name FROM '"
                    + table
                    + "/**/*.parquet'")) {
      List<String> types = new ArrayList<>();
      for (int column = 1; column <= 5; column++) {
        types.add(result.getMetaData().getColumnTypeName(column));
      }
      assertThat(types).containsExactly("VARCHAR", "VARCHAR", "INTEGER", "DATE", "VARCHAR");
      while (result.next()) {
        rows.add(
            RowFactory.create(
                result.getObject(1),
                result.getObject(2),
                result.getObject(3),
                result.getObject(4),
                result.getObject(5)));
      }
    }
    assertThat(rows).hasSize(2);
    assertThatDataset(Fixtures.table(table)).isEqualTo(rows);
  }
}
