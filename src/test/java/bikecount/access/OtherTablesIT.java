package bikecount.access;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.assertions.SparkSessionExtension;
import bikecount.benchmark.PlainRecipe;
import bikecount.model.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SparkSessionExtension.class)
@Tag("commands")
class OtherTablesIT {
  private static final String DAY = "2021-01-01";

  @TempDir private Path folder;
  private Path table;
  private Path source;

  @BeforeEach
  void writeSource() throws IOException {
    table = folder.resolve("table");
    source = export(folder, row("0001", DAY, 1), row("0002", DAY, 2));
  }

  @ParameterizedTest
  @EnumSource
  void takesOverTheRecipesTableWithItsDuplicateAndNullKeys(Format format, SparkSession spark)
      throws IOException {
    Path messy =
        export(
            folder,
            row("0001", DAY, 1),
            row("0001", DAY, 1),
            row("0002", DAY, 8),
            row("0002", DAY, 9),
            row("", DAY, 3),
            row("0004", "", 4),
            row("0004", "", 5),
            row("0005", "0021-01-01", 5));
    PlainRecipe.run(spark, messy.toString(), table.toString(), format.id());

    assertThat(Job.load(source, table, "--mode", "upsert").changes())
        .isEqualTo("written +0 ~1 -0 =1, 8 rows");
    assertThat(Job.load(source, table, "--mode", "mirror").changes())
        .isEqualTo("written +0 ~0 -6 =2, 2 rows");
    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 1", "0002 2021-01-01 2");
  }

  @ParameterizedTest
  @EnumSource
  void refusesAnotherSchema(Format format, SparkSession spark) throws IOException {
    rows(spark)
        .withColumn("total", lit(1L))
        .write()
        .format(format.id())
        .partitionBy("date")
        .save(table.toString());

    assertThat(refusal()).contains("total bigint", "total int");
  }

  @ParameterizedTest
  @CsvSource({"delta,", "delta,label", "parquet,", "parquet,label"})
  void refusesAnotherPartitioning(String format, String column, SparkSession spark)
      throws IOException {
    rows(spark)
        .write()
        .format(format)
        .partitionBy(Stream.ofNullable(column).toArray(String[]::new))
        .save(table.toString());

    assertThat(refusal()).contains("partitioned by");
  }

  @ParameterizedTest
  @CsvSource({"delta,parquet,a Delta table", "parquet,delta,a Parquet table"})
  void refusesAnotherFormat(String stored, String asked, String cause) throws IOException {
    Job.load(source, table, "--format", stored).exited(0);

    assertThat(refusal("--format", asked)).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"thesis.docx", ".git/HEAD", "date=2021-01-01/notes.txt"})
  void refusesAFolderWithForeignFiles(String name) throws IOException {
    Files.createDirectories(table.resolve(name).getParent());
    Files.writeString(table.resolve(name), "mine");

    assertThat(refusal("--force")).contains("no part of a bike count table");
  }

  @Test
  void refusesADeltaTableWithAFileThatDeltasVacuumWouldDelete() throws IOException {
    Job.load(source, table).exited(0);
    Files.writeString(table.resolve("notes.txt"), "mine");

    assertThat(refusal()).contains("notes.txt");
  }

  @Test
  void refusesAFolderThatHoldsTheSourceAndAFile() throws IOException {
    table = folder;
    assertThat(refusal()).contains("the source " + source.getFileName() + " is inside it");
    table = source;
    assertThat(refusal()).contains("it is a file");
  }

  /** The message of a load that must leave every file as it is. */
  private String refusal(Object... options) throws IOException {
    Map<String, String> before = Fixtures.files(folder);
    String message = Job.load(source, table, options).refusal(4);
    assertThat(Fixtures.files(folder)).isEqualTo(before);
    return message;
  }

  private static Dataset<Row> rows(SparkSession spark) {
    return spark.sql(
        "SELECT '1' loop_number, 'a' label, 1 total, DATE'2021-01-01' date, 'b' holiday_name");
  }
}
