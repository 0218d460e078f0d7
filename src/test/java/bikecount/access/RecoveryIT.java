package bikecount.access;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.assertions.SparkSessionExtension;
import bikecount.io.Storage;
import bikecount.model.Format;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.parquet.SwapJournal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The states that a failure leaves, made by hand. CrashIT reaches them by killing real runs. */
@ExtendWith(SparkSessionExtension.class)
@Tag("commands")
class RecoveryIT {
  @TempDir private Path folder;
  private Path table;
  private Path old;
  private Path next;

  @BeforeEach
  void writeSources() throws IOException {
    table = folder.resolve("lake/table");
    old =
        export(
            folder,
            row("1", "2021-01-01", 1),
            row("1", "2021-01-02", 1),
            row("1", "2021-01-03", 1));
    next = export(folder, row("1", "2021-01-01", 2), row("1", "2021-01-02", 2));
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheOldRowsAfterAFailedWriteAndSaysHowToFreeTheSpace(Format format, SparkSession spark)
      throws IOException {
    Job.load(old, table, "--format", format).exited(0);
    Map<String, String> before = Fixtures.files(table);
    String message;
    spark.conf().set("spark.sql.parquet.compression.codec", "lzo");
    try {
      message = Job.load(next, table, "--mode", "mirror").refusal(1);
    } finally {
      spark.conf().unset("spark.sql.parquet.compression.codec");
    }

    assertThat(message).contains("LzoCodec", "--verbose");
    if (format == Format.DELTA) {
      assertThat(message).contains("run vacuum --retain-days 0 --force");
      Job.run("vacuum", "--retain-days", 0, "--force", "--target", table).exited(0);
    }
    assertThat(Fixtures.files(table)).isEqualTo(before);
    assertThat(Fixtures.names(table.getParent())).containsExactly("table", "table.rejects.csv");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void finishesASwapThatWasCutOff(int datesMoved, SparkSession spark) throws IOException {
    Job.load(old, table, "--format", "parquet").exited(0);
    Location location = Location.of(Fixtures.platform(), table.toString(), "date");
    Path work = Storage.local(location.work());
    Job.load(next, folder.resolve("next"), "--format", "parquet").exited(0);
    Files.move(folder.resolve("next"), Files.createDirectory(work).resolve("incoming"));
    Set<String> days = Set.of("2021-01-01", "2021-01-02", "2021-01-03");
    new SwapJournal(days, List.copyOf(Fixtures.files(table).keySet())).write(location);
    Files.move(table, work.resolve("table"));
    for (int day = 1; day <= datesMoved; day++) {
      Path date = work.resolve("table/date=2021-01-0" + day);
      FileUtils.deleteDirectory(date.toFile());
      Files.move(work.resolve("incoming").resolve(date.getFileName()), date);
    }

    assertThat(Job.load(next, table, "--dry-run").refusal(4)).contains("in the middle of a write");
    Job.run("show", "--target", table).exited(0);

    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 2", "0001 2021-01-02 2");
    assertThat(Fixtures.names(table.getParent())).containsExactly("table", "table.rejects.csv");
  }

  @Test
  void readsTheTableBackIfItsDigestsAreDamaged() throws IOException {
    Job.load(old, table, "--format", "parquet").exited(0);
    Files.writeString(table.resolve(Manifest.FILE), "{\"fingerprint\": ");

    assertThat(Job.load(next, table, "--mode", "mirror").changes())
        .isEqualTo("written +0 ~2 -1 =0, 2 rows");
  }

  @Test
  @SuppressWarnings("try")
  void turnsAwayASecondRunUntilTheFirstEnds() throws IOException {
    try (Closeable unused = Fixtures.lock(table)) {
      Path link = Files.createSymbolicLink(folder.resolve("link"), table.getParent());
      assertThat(Job.load(old, link.resolve("table")).refusal(5)).contains("Another run holds");
    }
    assertThat(Job.load(old, table).code()).isZero();
  }

  @Test
  void warnsThatTheDigestsCouldNotBeSaved() throws IOException {
    Files.createDirectories(table.resolve("_delta_log"));
    Files.createDirectories(table.resolve(Manifest.FILE).resolve("in the way"));

    assertThat(Job.load(old, table).json().get("warnings"))
        .singleElement()
        .asString()
        .contains(Manifest.FILE, "could not be saved");
  }
}
