package bikecount;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bikecount.benchmark.HiddenDays;
import bikecount.benchmark.RealCounts;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Nantes Métropole's real exports, if -Dexports names their folder. The figures were computed
 * apart.
 */
@EnabledIfSystemProperty(named = "exports", matches = ".+")
class ExportsIT {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "2014-2019_daily-history.csv, parquet, 39633 1872 2308 35453 0, 16870947, 2191, 20, 0, 33206"
        + " 6415 2610",
    "2020-2021_hours-only.csv, parquet, 29566 3023 17 26526 134, 14244782, 514, 58, 650, 26526 1525"
        + " 680",
    "2023-summer_with-label.csv, delta, 5999 633 7 5359 134, 3890957, 89, 63, 1138, 5031 83 83",
    "2025_current.csv, delta, 21846 2703 981 18162 215, 14871020, 356, 55, 0, 18162 1246 693",
    "2025-autumn_current.csv, parquet, 960 81 33 846 0, 553095, 16, 54, 0, 846 0 0",
    "*.csv, delta, 98004 8312 4192 85500 483, 49877706, 3150, 69, 1788, 82925 9275 4072"
  })
  void givesTheKnownFigures(
      String file,
      String format,
      String tally,
      long sum,
      int dates,
      int loops,
      int unlabelled,
      String filled)
      throws IOException {
    Path table = folder.resolve("table");

    JsonNode summary = load(file, table, "--format", format).json();

    assertThat(
            Stream.of("read", "flagged", "rejected", "accepted", "incomplete")
                .map(field -> summary.get(field).asText())
                .collect(joining(" ")))
        .isEqualTo(tally);
    assertThat(summary.get("warnings")).isEmpty();
    Dataset<Row> counts = Fixtures.table(table).localCheckpoint();
    assertThatDataset(
            counts.selectExpr(
                "count(*)", "sum(total)", "count(DISTINCT loop_number)", "count_if(label IS NULL)"))
        .isEqualTo(
            List.of(RowFactory.create(summary.get("accepted").asInt(), sum, loops, unlabelled)));
    assertThat(Fixtures.dataFolders(table)).hasSize(dates).doesNotHaveDuplicates();
    assertThat(Files.readAllLines(Path.of(table + ".rejects.csv")))
        .hasSize(summary.get("rejected").asInt() + 1);
    assertThat(
            BikeCountJob.filled(counts, 366)
                    .selectExpr("count_if(NOT estimated)", "count_if(estimated)")
                    .head()
                    .mkString(" ")
                + " "
                + BikeCountJob.filled(counts, 7).filter("estimated").count())
        .isEqualTo(filled);
    if (file.equals("2025_current.csv")) {
      HiddenDays score = HiddenDays.of(new RealCounts(RealCounts.collect(counts)), 7, 1, 1);

      assertThat(score.outsideFaults()).isLessThan(0.0507);
      assertThat(score.bias()).isBetween(-0.03, 0.03);
      assertTheWhole17June(counts);
    } else if (file.equals("*.csv")) {
      assertTheKnownIndex(table);
      assertTheKnownFaults(counts);
      assertThat(Job.run("check", "--target", table).exited(0).out())
          .doesNotContain("8672", "8673", "9672", "9673");
      assertThat(
              Job.run(
                  "query",
                  "SELECT DISTINCT street_id FROM loops WHERE street LIKE 'De Gaulle%'",
                  "--csv",
                  "--target",
                  table))
          .isEqualTo(new Outcome(0, "street_id\n0668+0669\n", ""));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2020-2021_hours-only.csv, 636557, 14247403",
    "2023-summer_with-label.csv, 128504, 3893661",
    "2025_current.csv, 437985, 15004714",
    "2025-autumn_current.csv, 20304, 553095"
  })
  void givesTheKnownHours(String file, long rows, long sum) {
    Path table = folder.resolve("table");

    load(file, table, "--grain", "hour").exited(0);

    assertThatDataset(Fixtures.table(table).selectExpr("count(*)", "sum(total)"))
        .isEqualTo(List.of(RowFactory.create(rows, sum)));
    if (file.equals("2025_current.csv")) {
      assertTheWhole17June(Fixtures.table(table));
    }
  }

  /** The partial totals of that date add up to 32,104. */
  private static void assertTheWhole17June(Dataset<Row> counts) {
    Dataset<Row> day = BikeCountJob.mended(counts, 366).filter("date = '2025-06-17'");

    assertThat(day.selectExpr("sum(total)").head().getLong(0)).isBetween(55_000L, 85_000L);
  }

  private static void assertTheKnownIndex(Path table) throws IOException {
    JsonNode report = Child.jar("report", "--json", "--target", table).outcome().json();

    double latest = report.at("/index/9/index").asDouble();
    assertThat(report.get("index").findValuesAsText("year"))
        .startsWith("2014")
        .endsWith("2021", "2023", "2025")
        .hasSize(10);
    assertThat(latest).isBetween(205.0, 265.0);
    assertThat(100 * latest / report.at("/index/5/index").asDouble())
        .as("against 2019")
        .isBetween(120.0, 145.0);
  }

  /** The faults are model-labelled, from plots: nobody knows what happened in the street. */
  private static void assertTheKnownFaults(Dataset<Row> counts) {
    Dataset<Row> days =
        BikeCountJob.mended(counts, 366)
            .join(
                BikeCountJob.filled(counts, 366)
                    .selectExpr("loop_number", "date", "estimated gap", "total filled"),
                new String[] {"loop_number", "date"})
            .localCheckpoint();
    ToDoubleFunction<String> replaced =
        where ->
            days.filter("NOT gap AND " + where)
                .selectExpr("avg(int(estimated))")
                .head()
                .getDouble(0);
    for (String fault :
        List.of(
            "0667 2020-06-07 2020-09-20",
            "0786 2020-12-25 2021-02-03",
            "0977 2025-05-15 2025-05-21",
            "0665 2025-07-16 2025-08-04",
            "0950 2025-09-12 2025-10-27")) {
      assertThat(
              replaced.applyAsDouble(
                  "loop_number = '%s' AND date BETWEEN '%s' AND '%s'"
                      .formatted((Object[]) fault.split(" "))))
          .as(fault)
          .isGreaterThanOrEqualTo(0.8);
    }
    assertThat(
            replaced.applyAsDouble(
                "loop_number = '0701' AND year(date) <= 2018 AND date_format(date, 'MM-dd') BETWEEN"
                    + " '07-15' AND '08-31'"))
        .isLessThanOrEqualTo(0.1);
    assertThat(replaced.applyAsDouble("date BETWEEN '2020-03-17' AND '2020-05-10'"))
        .isLessThanOrEqualTo(0.1);
    assertThat(replaced.applyAsDouble("true")).isLessThanOrEqualTo(0.04);
    assertThat(
            replaced.applyAsDouble(
                "loop_number = '0675' AND date BETWEEN '2025-04-24' AND '2025-04-29'"))
        .isEqualTo(1);
    for (String sound : List.of("0664", "0677", "0880", "0881", "0945")) {
      assertThat(replaced.applyAsDouble("year(date) = 2025 AND loop_number = '" + sound + "'"))
          .as(sound)
          .isLessThanOrEqualTo(0.02);
    }
    ToDoubleFunction<String> ratio =
        street ->
            days.selectExpr(
                    "sum(if(loop_number = '%s' AND date BETWEEN '%3$s' AND '%4$s', total, 0)) / sum(if(loop_number = '%s' AND date BETWEEN '%3$s' AND '%4$s', total, 0))"
                        .formatted((Object[]) street.split(" ")))
                .head()
                .getDouble(0);
    assertThat(ratio.applyAsDouble("0675 0674 2025-07-29 2025-09-22")).isBetween(0.9, 1.1);
    assertThat(ratio.applyAsDouble("0743 0742 2025-01-23 2025-04-17")).isBetween(0.78, 0.98);
    assertThat(ratio.applyAsDouble("0786 0785 2020-12-22 2021-02-04")).isBetween(0.92, 1.1);
    assertThat(
            days.filter(
                    "loop_number = '0977' AND estimated AND trunc(date, 'month') = '2023-06-01'")
                .selectExpr("max(total)")
                .head()
                .getInt(0))
        .isLessThanOrEqualTo(150);
    assertThat(
            days.filter("loop_number = '0944' AND date BETWEEN '2025-06-08' AND '2025-09-29'")
                .selectExpr("sum(total)")
                .head()
                .getLong(0))
        .isCloseTo(28_604, withinPercentage(10));
    assertThat(
            BikeCountJob.mended(counts.filter("date <= '2025-11-20'"), 366)
                .filter("loop_number = '0745' AND date > '2025-11-13'")
                .selectExpr("avg(total)")
                .head()
                .getDouble(0))
        .isGreaterThanOrEqualTo(250);
    assertThat(
            days.filter(
                    "gap AND loop_number IN ('0947', '0948') AND date BETWEEN '2020-03-17' AND"
                        + " '2020-05-06'")
                .selectExpr("avg(filled)")
                .head()
                .getDouble(0))
        .isBetween(30.0, 130.0);
    assertThat(
            BikeCountJob.faults(counts)
                .filter("ongoing")
                .selectExpr("concat(loop_number, ' ', first_date)")
                .as(Encoders.STRING())
                .collectAsList())
        .contains("0743 2025-11-17", "0880 2025-11-23", "0881 2025-11-23")
        .anyMatch(fault -> fault.startsWith("0675"))
        .noneMatch(fault -> fault.startsWith("0665"));
  }

  @Test
  void takesAYearAfterAPartOfItAndThatPartAgainWhichAMirrorRefuses() {
    Path table = folder.resolve("table");
    load("2025-autumn_current.csv", table).exited(0);

    assertThat(load("2025_current.csv", table).changes())
        .isEqualTo("written +17316 ~0 -0 =846, 18162 rows");
    Outcome again = load("2025-autumn_current.csv", table);
    assertThat(again.changes()).isEqualTo("unchanged +0 ~0 -0 =846, 18162 rows");
    assertThat(again.err()).isEmpty();
    assertThat(load("2025-autumn_current.csv", table, "--mode", "mirror").refusal(4))
        .contains("17,316 of the table's 18,162 rows", "--mode archive");
  }

  private static Outcome load(String file, Path table, Object... options) {
    return Job.load(System.getProperty("exports") + "/" + file, table, options);
  }
}
