package bikecount;

import static bikecount.Child.JAR;
import static bikecount.Child.JAVA;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.model.Format;
import bikecount.model.Grain;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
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

    assertThat(Job.load(source, table(), "--format", format, "--grain", grain).changes())
        .isEqualTo("written +400 ~0 -0 =0, 400 rows");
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

    assertThat(Job.load(source(2), table(), "--force").changes())
        .isEqualTo("written +0 ~400 -0 =0, 400 rows");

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

    assertThat(Job.load(source(2), table()).changes())
        .isEqualTo("unchanged +0 ~0 -0 =400, 400 rows");
    assertTidyWithTotal(2);
  }

  @Test
  void finishesAFillThatWasKilledWhileWriting(@TempDir Path elsewhere) throws IOException {
    Path counts = elsewhere.resolve("counts");
    Job.load(source(1), counts, "--format", "parquet").exited(0);
    List<Object> fill = List.of("fill", "--json", "--target", counts, "--output", table());
    try (Child run = start(fill)) {
      run.awaitThat("a data file", () -> dataFiles() > 10);
      kill(run);
    }
    assertThat(table()).doesNotExist();

    assertThat(Job.run(fill).changes()).isEqualTo("written +400 ~0 -0 =0, 400 rows");
    assertThat(dataFiles()).isEqualTo(DAYS);
    assertThat(Fixtures.names(folder.resolve("lake"))).containsExactly("table");
  }

  @Test
  void passesOnARequestToStop() throws IOException {
    try (Child run = start(source(1), Format.DELTA)) {
      run.awaitThat("the lock", () -> Files.exists(lock()));
      ProcessHandle worker = run.handle().children().findFirst().orElseThrow();
      run.handle().destroy();

      Child.await("the end", () -> !run.handle().isAlive());
      assertThat(worker.isAlive()).isFalse();
      run.outcome().exited(143);
    }
  }

  @ParameterizedTest
  @EnumSource
  void turnsAwayASecondRunWhileTheFirstIsWriting(Format format) throws IOException {
    Path rival = source(2);
    try (Child first = start(source(1), format)) {
      first.awaitThat("a data file", () -> dataFiles() > 0);
      // Frozen, the first run is sure to be in the middle of its write for all of the second.
      long worker = first.handle().children().findFirst().orElseThrow().pid();
      signal("STOP", worker);
      Outcome second = Job.load(rival, table());
      signal("CONT", worker);

      assertThat(second.refusal(5)).contains("Another run holds");
      assertThat(first.outcome().changes()).isEqualTo("written +400 ~0 -0 =0, 400 rows");
    }
    assertTidyWithTotal(1);
  }

  private static void signal(String name, long process) throws IOException {
    Child.run(Child.command("sh", "-c", "kill -" + name + " " + process)).exited(0);
  }

  /** Kills only the process that a user sees. The one that it started must follow by itself. */
  private void kill(Child run) {
    ProcessHandle worker = run.handle().children().findFirst().orElseThrow();
    run.handle().destroyForcibly();
    // Where nothing reaps an orphan it stays as a zombie, which has no command.
    Child.await("the second JVM to end", () -> worker.info().command().isEmpty());
    // Linux frees a process's memory, and with it the command, before it frees its locks.
    Child.await("its lock to be freed", this::isUnlocked);
  }

  private boolean isUnlocked() throws IOException {
    try (FileChannel file = FileChannel.open(lock(), StandardOpenOption.WRITE)) {
      return file.tryLock() != null;
    }
  }

  private void assertTidyWithTotal(int total) throws IOException {
    if (Files.exists(table().resolve("_delta_log"))) {
      Job.run("vacuum", "--retain-days", 0, "--force", "--target", table()).exited(0);
    }
    assertThat(dataFiles()).isEqualTo(DAYS);
    assertThatDataset(Fixtures.table(table()).groupBy("total").count())
        .isEqualTo(List.of(RowFactory.create(total, DAYS)));
    assertThat(Fixtures.names(folder.resolve("lake")))
        .containsExactly("table", "table.rejects.csv");
    // The next process, whatever its command, clears the killed one's temporary folder.
    Child.run(Child.command(JAVA, "-Djava.io.tmpdir=" + temporary, "-jar", JAR, "--version"))
        .exited(0);
    assertThat(temporary).isEmptyDirectory();
  }

  /** A refresh changes every total, which takes force. */
  private Child start(Path source, Format format) throws IOException {
    return start(
        List.of(
            "--source",
            source,
            "--target",
            table(),
            "--format",
            format,
            "--grain",
            grain,
            "--force",
            "--json"));
  }

  private Child start(List<Object> args) throws IOException {
    return new Child(Child.command(JAVA, "-Djava.io.tmpdir=" + temporary, "-jar", JAR, args));
  }

  /** By hour each day has one hour, so that both grains have the same rows. */
  private Path source(int total) throws IOException {
    String otherHour = grain == Grain.HOUR ? ";" : ";0";
    return Fixtures.hourlyExport(
        folder,
        IntStream.range(0, DAYS)
            .mapToObj(
                day ->
                    Fixtures.row("1", LocalDate.ofEpochDay(19_000 + day).toString(), total)
                        + ";"
                        + total
                        + otherHour.repeat(23))
            .toList());
  }

  private long dataFiles() throws IOException {
    return Fixtures.files(folder.resolve("lake")).keySet().stream()
        .filter(file -> file.endsWith(".parquet"))
        .count();
  }

  private Path lock() {
    return folder.resolve("lake/.table.lock");
  }

  private Path table() {
    return folder.resolve("lake/table");
  }
}
