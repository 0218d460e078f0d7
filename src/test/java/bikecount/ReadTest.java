package bikecount;

import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.assertions.SparkSessionExtension;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SparkSessionExtension.class)
class ReadTest {
  @TempDir private Path folder;

  @Test
  void givesWhatALoadWouldStoreAndWritesNothing(SparkSession spark) throws IOException {
    Path first =
        Fixtures.export(
            folder,
            row("674", "2021-03-16", 9),
            row("2", "2021-03-16", -2),
            row("3", "2021-03-16", 345_780));
    Path second =
        Fixtures.export(
            folder,
            row("0674", "16/03/2021", 7),
            Fixtures.flagged("4", "2021-03-16"),
            row("5", "2021-03-17", 1));

    Dataset<Row> rows = BikeCountJob.read(spark, first.toString(), second.toString());

    assertThatDataset(rows.orderBy("date")).column("total").containsExactly(7, 1);
    assertThat(Fixtures.names(folder)).hasSize(2);
    Job.load(first, folder.resolve("table"), "--source", second, "--format", "parquet").exited(0);
    assertThatDataset(rows).isEqualTo(Fixtures.table(folder.resolve("table")));
  }

  @Test
  void leavesOutADayThatLacksMoreThanFiveHoursAsOnlyALoadByDayDoes(SparkSession spark)
      throws IOException {
    Path source =
        Fixtures.hourlyExport(
            folder,
            Fixtures.hours(row("1", "2021-03-16", 5), "", "", "", "", "", 5),
            Fixtures.hours(row("2", "2021-03-16", 6), "", "", "", "", "", "", 6));
    Path table = folder.resolve("table");

    assertThatDataset(BikeCountJob.read(spark, source.toString()))
        .column("total")
        .containsExactly(5);
    assertThat(Job.load(source, table, "--dry-run").json().get("reasons"))
        .hasToString("{\"incomplete_day\":1}");
    assertThat(Job.load(source, table, "--dry-run", "--grain", "hour").json().get("reasons"))
        .isEmpty();
    assertThat(
            Job.load(source, table, "--dry-run", "--max-missing-hours", 24).json().get("reasons"))
        .isEmpty();
  }

  @Test
  void throwsALoadsMessageEvenFromATask(SparkSession spark) throws IOException {
    Path ambiguous = Fixtures.export(folder, row("1", "01/02/2021", 5));

    assertThatThrownBy(() -> BikeCountJob.read(spark, ambiguous.toString()))
        .hasMessage(Job.load(ambiguous, folder.resolve("table")).refusal(3).strip());
  }
}
