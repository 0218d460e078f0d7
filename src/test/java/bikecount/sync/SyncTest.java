package bikecount.sync;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.io.Platform;
import bikecount.model.Format;
import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Tally;
import bikecount.table.Destination;
import bikecount.target.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SyncTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource
  void keepsATableOfAnyShapeUpToDate(Format format) throws IOException {
    sync(format, Stations.rows("1 7 a 3", "1 7 b 4", "2 7 a 5"));
    Dataset<Row> next = Stations.rows("1 7 a 3", "1 7 b 9", "3 8 a 1");

    Summary summary = sync(format, next);

    assertThat(
            List.of(summary.inserted(), summary.updated(), summary.deleted(), summary.unchanged()))
        .containsOnly(1L);
    assertThatDataset(next.sparkSession().read().format(format.id()).load(folder + "/table"))
        .ignoringColumnOrder()
        .isEqualTo(next);
    assertThat(folder.resolve("table/night=2024-01-03")).isDirectory();
  }

  @ParameterizedTest
  @CsvSource({"MIRROR,2", "DATES,1", "UPSERT,0"})
  void deletesWhatItsModeCovers(Mode mode, long deleted) throws IOException {
    sync(Format.PARQUET, Stations.rows("1 7 a 3", "1 7 b 4", "2 7 a 5"));

    assertThat(sync(Format.PARQUET, Stations.rows("1 7 a 3"), mode).deleted()).isEqualTo(deleted);
  }

  private Summary sync(Format format, Dataset<Row> rows) throws IOException {
    return sync(format, rows, Mode.MIRROR);
  }

  private Summary sync(Format format, Dataset<Row> rows, Mode mode) throws IOException {
    Set<String> days =
        Set.copyOf(rows.selectExpr("string(night)").as(Encoders.STRING()).collectAsList());
    try (Destination table =
        Target.at(
                Platform.of(rows.sparkSession()), folder + "/table", List.of(Stations.SHAPE), null)
            .toWrite(format)) {
      return new Sync(
              table,
              new LastLoad(table.table(), null),
              new Policy(mode, false),
              new Tally(0, rows.count(), Map.of(), 0, 0, days),
              List.of("stations"))
          .run(rows, List.of());
    }
  }
}
