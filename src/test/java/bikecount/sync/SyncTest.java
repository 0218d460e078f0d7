package bikecount.sync;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.access.TableOpener;
import bikecount.model.Format;
import bikecount.model.Intent;
import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Provenance;
import bikecount.model.Shape;
import bikecount.table.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    List<String> same = List.of("1 7 a 3", "1 7 c 3", "1 7 d 3", "4 7 a 3");
    sync(format, Stations.rows(same, "1 7 b 4", "4 7 b 4", "2 7 a 5", "2 7 b 5", "1 9 a 5"));
    Dataset<Row> next = Stations.rows(same, "1 7 b 9", "4 7 b 9", "3 8 a 1");

    SyncResult result = sync(format, next);

    assertThat(
            List.of(
                result.changes().inserted(),
                result.changes().updated(),
                result.changes().deleted(),
                result.unchanged(),
                result.rows()))
        .containsExactly(1L, 2L, 3L, 4L, 7L);
    assertThatDataset(next.sparkSession().read().format(format.id()).load(folder + "/table"))
        .ignoringColumnOrder()
        .isEqualTo(next);
    assertThat(folder.resolve("table/night=2024-01-03")).isDirectory();
  }

  @ParameterizedTest
  @CsvSource({"MIRROR,2", "DATES,1", "UPSERT,0"})
  void deletesWhatItsModeCovers(Mode mode, long deleted) throws IOException {
    sync(Format.PARQUET, Stations.rows("1 7 a 3", "1 7 b 4", "2 7 a 5"));

    assertThat(sync(Format.PARQUET, Stations.rows("1 7 a 3"), mode).changes().deleted())
        .isEqualTo(deleted);
  }

  private SyncResult sync(Format format, Dataset<Row> rows) throws IOException {
    return sync(format, rows, Mode.MIRROR);
  }

  private SyncResult sync(Format format, Dataset<Row> rows, Mode mode) throws IOException {
    Set<String> days =
        Set.copyOf(rows.selectExpr("string(night)").as(Encoders.STRING()).collectAsList());
    List<Shape> shapes = List.of(Stations.SHAPE);
    Provenance provenance = new Provenance(List.of("stations"), days, null, 0, List.of());
    List<SyncResult> results = new ArrayList<>();
    try (Transaction transaction =
        TableOpener.at(Fixtures.platform(), folder + "/table", shapes, shapes)
            .beginWrite(List.of(format), Intent.WRITE)) {
      new Sync(transaction, new Policy(mode, false), provenance)
          .run(
              rows,
              result -> {
                results.add(result);
                return provenance;
              });
    }
    return results.get(results.size() - 1);
  }
}
