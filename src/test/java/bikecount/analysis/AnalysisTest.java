package bikecount.analysis;

import static bikecount.BikeCountJob.filled;
import static bikecount.analysis.MadeUpCounts.day;
import static bikecount.analysis.MadeUpCounts.table;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static bikecount.assertions.SparkAssertions.assertThatSchema;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.rand;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.BikeCountJob;
import bikecount.model.Counts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way from a frame to the grid and back. The rules have tests of their own, without Spark. */
class AnalysisTest {
  @Test
  void sumsTheHoursWithinAnIntAndLeavesOutNullKeys() {
    Dataset<Row> hours =
        table(3, 2, "if(l = 1, 2000000000, 5)")
            .withColumn("hour", expr("explode(array(7, 8))"))
            .withColumn("loop_number", expr("nullif(loop_number, '2')"))
            .withColumn("date", expr("if(d = 0, date, null)"));

    assertThatDataset(filled(hours, 366).select("loop_number", "total", "estimated"))
        .isEqualTo(
            List.of(
                RowFactory.create("0", 10, false),
                RowFactory.create("1", Integer.MAX_VALUE, false)));
  }

  @Test
  void mendsADayThatLacksMoreThanFiveHours() {
    // On the 83rd day the clocks go forward, and it has no hour 02 to lack.
    Dataset<Row> hours =
        table(1, 100, "10")
            .withColumn("hour", expr("explode(sequence(0, 23))"))
            .filter("NOT (d = 40 AND hour < 6 OR d = 61 AND hour < 5 OR d = 83 AND hour < 6)");

    assertThat(
            BikeCountJob.mended(hours, 366)
                .filter("estimated")
                .selectExpr("string(date)", "total")
                .collectAsList())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.getString(0)).isEqualTo(day(40).toString());
              assertThat(row.getInt(1)).isBetween(230, 240);
            });
  }

  @Test
  void isLazyAndHasTheContractsColumns() {
    Dataset<Row> unread = table(1, 1, "raise_error('read')");

    assertThatSchema(filled(unread, 366).schema()).isEqualTo(Counts.FILLED.schema());
    assertThatSchema(BikeCountJob.mended(unread, 366).schema()).isEqualTo(Counts.FILLED.schema());
    assertThat(BikeCountJob.faults(unread).schema().simpleString())
        .isEqualTo(
            "struct<loop_number:string,label:string,first_date:date,last_date:date,silent_days:int,odd_days:int,counted:bigint,expected:bigint,ongoing:boolean>");
  }

  @Test
  void changesNoLiveDayAndGoesByNoOrderOfRows() {
    int seed = 1;
    String random = "pmod(xxhash64(" + seed + ", l, d), 1000)";
    Dataset<Row> counts =
        table(40, 120, "if(%s < 150, null, 1 + l * (%1$s + 9 * (d %% 7)))".formatted(random));

    List<Row> once = filled(counts, 366).collectAsList();
    List<Row> mended = BikeCountJob.mended(counts, 366).collectAsList();
    List<Row> faults = BikeCountJob.faults(counts).collectAsList();
    SparkSession spark = counts.sparkSession();
    String partitions = spark.conf().get("spark.sql.shuffle.partitions");
    spark.conf().set("spark.sql.shuffle.partitions", 3 + 2L * seed);
    try {
      Dataset<Row> shuffled = counts.repartition(5).sortWithinPartitions(rand(seed));
      assertThat(Set.copyOf(filled(shuffled, 366).collectAsList())).isEqualTo(Set.copyOf(once));
      assertThat(Set.copyOf(BikeCountJob.mended(shuffled, 366).collectAsList()))
          .isEqualTo(Set.copyOf(mended));
      assertThat(BikeCountJob.faults(shuffled).collectAsList())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(faults);
    } finally {
      spark.conf().set("spark.sql.shuffle.partitions", partitions);
    }

    Dataset<Row> rows = spark.createDataFrame(once, Counts.FILLED.schema());
    assertThatDataset(rows.filter("NOT estimated").drop("estimated"))
        .isEqualTo(counts.filter("total > 0").drop("l", "d"));
    assertThat(once)
        .filteredOn(row -> row.getBoolean(5))
        .hasSizeGreaterThan(500)
        .allMatch(row -> row.getInt(2) >= 0);
  }

  @Test
  void appliesAFrameOfNotesInItsOrderAndKeepsItsStreetsApart(@TempDir Path folder)
      throws IOException {
    Dataset<Row> counts =
        table(5, 30, "100").withColumn("loop_number", expr("lpad(loop_number, 4, '0')"));
    Path file =
        Files.writeString(
            folder.resolve("notes.csv"),
            "loop;from;kind\n0;2023-01-29;wrong\n0;2023-01-30;real\n1+2;;street\n3+4;;street\n");
    Dataset<Row> notes = BikeCountJob.readNotes(counts.sparkSession(), file.toString());

    assertThat(notes.head().mkString(" ")).isEqualTo("0000 2023-01-29 null wrong null null 0000");
    assertThatDataset(
            BikeCountJob.mended(counts, 366, notes).filter("estimated").selectExpr("day(date) day"))
        .column("day")
        .containsExactly(29);
    assertThatDataset(new Analysis(counts, notes).frame(StreetViews.LOOPS))
        .column("street_id")
        .containsExactly("0000", "0001+0002", "0001+0002", "0003+0004", "0003+0004");
  }

  @Test
  void appliesTheBuiltInNotesUnlessAUsersOwnSetThemAside() {
    Dataset<Row> counts =
        table(2, 3, "100 + l").withColumn("loop_number", expr("if(l = 0, '0672', '9672')"));
    Dataset<Row> theOtherWayRound =
        counts
            .sparkSession()
            .sql(
                "SELECT '0672' loop_number, null first_date, null last_date, 'same-as' kind, '9672'"
                    + " value, null comment");

    assertThatDataset(filled(counts, 366).selectExpr("concat(loop_number, ' ', total) day"))
        .column("day")
        .containsExactly("0672 101", "0672 101", "0672 101");
    assertThatDataset(filled(counts, 366, theOtherWayRound))
        .column("loop_number")
        .containsExactly("9672", "9672", "9672");
  }
}
