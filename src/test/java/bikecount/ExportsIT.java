package bikecount;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
    "2014-2019_daily-history.csv, 39633 1872 2308 35453 0, 16870947, 2191, 20, 0",
    "2020-2021_hours-only.csv, 29566 3023 3 26540 148, 14247403, 514, 58, 650",
    "2023-summer_with-label.csv, 5999 633 0 5366 141, 3893299, 89, 63, 1143",
    "2025_current.csv, 21846 2703 822 18321 374, 15001558, 359, 55, 0",
    "2025-autumn_current.csv, 960 81 33 846 0, 553095, 16, 54, 0",
    "*.csv, 98004 8312 4012 85680 663, 50013207, 3153, 69, 1793"
  })
  void givesTheKnownFiguresInBothFormats(
      String file, String tally, long sum, int dates, int loops, int unlabelled)
      throws IOException {
    for (String format : List.of("delta", "parquet")) {
      Path table = folder.resolve(format);

      JsonNode summary = load(file, table, "--format", format).json();

      assertThat(
              Stream.of("read", "flagged", "rejected", "accepted", "incomplete")
                  .map(field -> summary.get(field).asText())
                  .collect(joining(" ")))
          .isEqualTo(tally);
      assertThat(summary.get("warnings")).isEmpty();
      assertThatDataset(
              Fixtures.table(table)
                  .selectExpr(
                      "count(*)",
                      "sum(total)",
                      "count(DISTINCT loop_number)",
                      "count_if(label IS NULL)"))
          .isEqualTo(
              List.of(RowFactory.create(summary.get("accepted").asInt(), sum, loops, unlabelled)));
      assertThat(Fixtures.dataFolders(table)).hasSize(dates).doesNotHaveDuplicates();
      assertThat(Files.readAllLines(Path.of(table + ".rejects.csv")))
          .hasSize(summary.get("rejected").asInt() + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2020-2021_hours-only.csv, 636557, 14247403, 14",
    "2023-summer_with-label.csv, 128504, 3893661, 7",
    "2025_current.csv, 437985, 15004714, 165",
    "2025-autumn_current.csv, 20304, 553095, 0"
  })
  void givesTheKnownHours(String file, long rows, long sum, int incomplete) throws IOException {
    Path table = folder.resolve("table");

    load(file, table, "--grain", "hour").exited(0);

    assertThatDataset(Fixtures.table(table).selectExpr("count(*)", "sum(total)"))
        .isEqualTo(List.of(RowFactory.create(rows, sum)));
    assertThat(
            load(file, folder.resolve("strict"), "--max-missing-hours", 5, "--dry-run")
                .json()
                .at("/reasons/incomplete_day")
                .asInt())
        .isEqualTo(incomplete);
  }

  @Test
  void givesTheKnownTrend() throws IOException {
    Path table = folder.resolve("table");
    load("*.csv", table).exited(0);

    assertThat(Child.jar("report", "--json", "--target", table).outcome().json().get("trend"))
        .extracting(year -> year.get("year") + " " + year.get("change") + " " + year.get("pairs"))
        .containsExactly(
            "2015 0.136 4501",
            "2016 0.155 3999",
            "2017 0.13 4411",
            "2018 0.101 4790",
            "2019 0.129 3738",
            "2020 -0.243 3011",
            "2021 0.338 6707");
  }

  @Test
  void refusesPartOfAYearInMirrorModeAndFindsItUnchangedByDates() throws IOException {
    Path table = folder.resolve("table");
    load("2025_current.csv", table).exited(0);

    assertThat(load("2025-autumn_current.csv", table).refusal(4))
        .contains("17,475 of the table's 18,321 rows", "--mode dates");
    assertThat(load("2025-autumn_current.csv", table, "--mode", "dates").changes())
        .isEqualTo("unchanged +0 ~0 -0 =846, 18321 rows");
  }

  private static Outcome load(String file, Path table, Object... options) throws IOException {
    return Child.jar(
            "--source",
            System.getProperty("exports") + "/" + file,
            "--target",
            table,
            "--json",
            List.of(options))
        .outcome();
  }
}
