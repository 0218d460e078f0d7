package bikecount;

import static bikecount.Child.JAR;
import static bikecount.Child.JAVA;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.model.Format;
import bikecount.model.Grain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Kills and races, with real processes. */
class CrashIT {
  private static final int DAYS = 400;

  @TempDir private Path folder;
  @TempDir private Path temporary;
  private Grain grain = Grain.DAY;

  @ParameterizedTest
  @CsvSource({"DELTA,DAY", "PARQUET,HOUR"})
  void finishesAFirstLoadThatWasKilledWhileWriting(Format format, Grain asked) throws IOException {
    grain = asked;
    Path source = source(1);
    try (Child run = start(source, format)) {
      run.awaitThat("a data file", () -> dataFiles() > 10);
      kill(run);
    }

    assertThat(start(source, format).outcome().changes())
        .isEqualTo("written +400 ~0 -0 =0, 400 rows");
    assertThat(dataFiles()).isEqualTo(DAYS);
    assertTidyWithTotal(1);
  }

  @ParameterizedTest
  @CsvSource({"DELTA,HOUR", "PARQUET,DAY"})
  void keepsTheOldRowsWhenARefreshIsKilledWhileWriting(Format format, Grain asked)
      throws IOException {
    grain = asked;
    Job.load(source(1), table(), "--format", format, "--grain", grain).exited(0);
    try (Child run = start(source(2), format)) {
      run.awaitThat("a new data file", () -> dataFiles() > DAYS + 10);
      kill(run);
    }
    assertThatDataset(Fixtures.table(table()).groupBy("total").count())
        .isEqualTo(List.of(RowFactory.create(1, DAYS)));

    assertThat(start(source(2), format).outcome().changes())
        .isEqualTo("written +0 ~400 -0 =0, 400 rows");
    assertThat(dataFiles()).isEqualTo(format == Format.DELTA ? 2 * DAYS : DAYS);
    assertTidyWithTotal(2);
  }

  @Test
  void finishesAParquetSwapThatWasKilledWithTheTableAway() throws IOException {
    Job.load(source(1), table(), "--format", "parquet").exited(0);
    try (Child run = start(source(2), Format.PARQUET)) {
      run.awaitThat("the write", () -> Files.exists(folder.resolve("lake/.table.work/incoming")));
      List<ProcessHandle> workers = run.handle().children().toList();
      run.awaitThat("the table to move", () -> !Files.exists(table()));
      workers.forEach(ProcessHandle::destroyForcibly);
      run.outcome().exited(137);
    }

    assertThat(start(source(2), Format.PARQUET).outcome().changes())
        .isEqualTo("unchanged +0 ~0 -0 =400, 400 rows");
    assertTidyWithTotal(2);
  }

  @Test
  void passesOnARequestToStop() throws IOException {
    try (Child run = start(source(1), Format.DELTA)) {
      run.awaitThat("the lock", () -> Files.exists(folder.resolve("lake/.table.lock")));
      ProcessHandle worker = run.handle().children().findFirst().orElseThrow();
      run.handle().destroy();

      Child.await("the end", () -> !run.handle().isAlive());
      assertThat(worker.isAlive()).isFalse();
      run.outcome().exited(143);
    }
  }

  @ParameterizedTest
  @EnumSource
  void storesAllRowsOfEachRacingRunThatSucceeds(Format format) throws IOException {
    List<String> stored = new ArrayList<>();
    // The first race is for the table's creation, and the second on the table that it made.
    for (String date : List.of("2021-01-01", "2021-01-02")) {
      List<Child> runs = new ArrayList<>();
      for (int loop = 0; loop < 3; loop++) {
        runs.add(
            start(
                Fixtures.export(folder, Fixtures.row("" + loop, date, 1)),
                format,
                "--mode",
                "upsert"));
      }
      List<Integer> codes = new ArrayList<>();
      for (Child run : runs) {
        codes.add(run.outcome().code());
      }
      IntStream.range(0, 3)
          .filter(loop -> codes.get(loop) == 0)
          .forEach(loop -> stored.add("000" + loop + " " + date + " 1"));

      assertThat(codes).isSubsetOf(0, 5).contains(0);
      assertThat(Fixtures.totals(table())).containsExactlyInAnyOrderElementsOf(stored);
    }
  }

  /** Kills only the process that a user sees. The one that it started must follow by itself. */
  private static void kill(Child run) {
    ProcessHandle worker = run.handle().children().findFirst().orElseThrow();
    run.handle().destroyForcibly();
    // Where nothing reaps an orphan it stays as a zombie, which has no command.
    Child.await("the second JVM to end", () -> worker.info().command().isEmpty());
  }

  private void assertTidyWithTotal(int total) throws IOException {
    assertThatDataset(Fixtures.table(table()).groupBy("total").count())
        .isEqualTo(List.of(RowFactory.create(total, DAYS)));
    assertThat(Fixtures.names(folder.resolve("lake")))
        .containsExactly("table", "table.rejects.csv");
    assertThat(temporary).isEmptyDirectory();
  }

  private Child start(Path source, Format format, Object... options) throws IOException {
    return new Child(
        Child.command(
            JAVA,
            "-Djava.io.tmpdir=" + temporary,
            "-jar",
            JAR,
            "--source",
            source,
            "--target",
            table(),
            "--format",
            format,
            "--grain",
            grain,
            "--json",
            List.of(options)));
  }

  /** Each day has one hour, so that both grains have the same rows. */
  private Path source(int total) throws IOException {
    return Fixtures.hourlyExport(
        folder,
        IntStream.range(0, DAYS)
            .mapToObj(
                day ->
                    Fixtures.row("1", LocalDate.ofEpochDay(19_000 + day).toString(), total)
                        + ";"
                        + total
                        + ";".repeat(23))
            .toList());
  }

  private long dataFiles() throws IOException {
    return Fixtures.files(folder.resolve("lake")).keySet().stream()
        .filter(file -> file.endsWith(".parquet"))
        .count();
  }

  private Path table() {
    return folder.resolve("lake/table");
  }
}
