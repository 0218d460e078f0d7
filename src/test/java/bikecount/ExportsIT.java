package bikecount;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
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
    "2014-2019_daily-history.csv, 39633, 1872, 5395, 32366, 16532610, 2191, 18, 0",
    "2020-2021_hours-only.csv, 29566, 3023, 0, 26543, 14313833, 514, 58, 650",
    "2023-summer_with-label.csv, 5999, 633, 0, 5366, 3893299, 89, 63, 1143",
    "2025_current.csv, 21846, 2703, 820, 18323, 15075749, 359, 55, 0",
    "2025-autumn_current.csv, 960, 81, 32, 847, 564720, 16, 54, 0",
    "*.csv, 98004, 8312, 7094, 82598, 49815491, 3153, 67, 1793"
  })
  void givesTheKnownFiguresInBothFormats(
      String file,
      int read,
      int flagged,
      int rejected,
      int accepted,
      long sum,
      int dates,
      int loops,
      int unlabelled)
      throws IOException {
    for (String format : List.of("delta", "parquet")) {
      Path table = folder.resolve(format);

      JsonNode summary = load(file, table, "--format", format).json();

      assertThat(
              Stream.of("read", "flagged", "rejected", "accepted")
                  .map(field -> summary.get(field).asInt()))
          .containsExactly(read, flagged, rejected, accepted);
      assertThatDataset(
              Fixtures.table(table)
                  .selectExpr(
                      "count(*)",
                      "sum(total)",
                      "count(DISTINCT loop_number)",
                      "count_if(label IS NULL)"))
          .isEqualTo(List.of(RowFactory.create(accepted, sum, loops, unlabelled)));
      assertThat(Fixtures.dataFolders(table)).hasSize(dates).doesNotHaveDuplicates();
      assertThat(Files.readAllLines(Path.of(table + ".rejects.csv"))).hasSize(rejected + 1);
    }
  }

  @Test
  void refusesPartOfAYearInMirrorModeAndFindsItUnchangedByDates() throws IOException {
    Path table = folder.resolve("table");
    load("2025_current.csv", table).exited(0);

    assertThat(load("2025-autumn_current.csv", table).refusal(4))
        .contains("17,476 of the table's 18,323 rows", "--mode dates");
    assertThat(load("2025-autumn_current.csv", table, "--mode", "dates").changes())
        .isEqualTo("unchanged +0 ~0 -0 =847, 18323 rows");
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
