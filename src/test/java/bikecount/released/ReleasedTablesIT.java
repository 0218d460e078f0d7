package bikecount.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as the jars of each format left them, made-up sources beside them. */
@Tag("commands")
class ReleasedTablesIT {
  private static final List<String> FIRST =
      List.of("0001 2021-01-01 10", "0001 2021-01-02 30", "0002 2021-01-01 20");
  private static final List<String> SECOND =
      List.of("0001 2021-01-01 11", "0001 2021-01-03 40", "0002 2021-01-01 20");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "format-1/delta|0001,Pont,10,2021-01-01,Noël|0001,Pont,30,2021-01-02,",
        "format-1/parquet|0001,Pont,11,2021-01-01,Noël|0001,Pont,40,2021-01-03,"
      })
  void opensWhole(String fixture, String first, String last) throws IOException {
    assertThat(
            Job.run("show", "--csv", "--target", unpack(fixture)).exited(0).out().lines().skip(1))
        .containsExactly(first, "0002,,20,2021-01-01,Noël", last);
  }

  @ParameterizedTest
  @CsvSource({"format-1/delta,first.csv", "format-1/parquet,second.csv"})
  void findsItsSourceUnchangedByTheStoredDigestsAlone(String fixture, String source)
      throws IOException {
    Path table = unpack(fixture);
    // Files that no reader can open show that no date was read back.
    for (String name : Fixtures.files(table).keySet()) {
      if (name.startsWith("date=")) {
        Path file = table.resolve(name);
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.write(file, new byte[(int) Files.size(file)]), time);
      }
    }

    assertThat(load(source).changes()).isEqualTo("unchanged +0 ~0 -0 =3, 3 rows");
  }

  @ParameterizedTest
  @CsvSource({"format-1/delta,second.csv", "format-1/parquet,first.csv"})
  void refreshes(String fixture, String source) throws IOException {
    Path table = unpack(fixture);

    assertThat(load(source).changes()).isEqualTo("written +1 ~1 -1 =1, 3 rows");
    assertThat(Fixtures.totals(table)).isEqualTo(source.equals("first.csv") ? FIRST : SECOND);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-2/delta-hourly", "format-2/parquet-hourly"})
  void opensAndRefreshesAnHourlyTable(String fixture) throws IOException {
    Path table = unpack(fixture);

    assertThat(Job.run("show", "--csv", "--target", table).out().lines().skip(1))
        .containsExactly("0001,Pont,4,2021-01-01,0,Noël", "0001,Pont,6,2021-01-01,23,Noël");
    assertThat(load("first.csv").changes()).isEqualTo("unchanged +0 ~0 -0 =2, 2 rows");
    assertThat(load("second.csv").changes()).isEqualTo("written +0 ~1 -0 =1, 2 rows");
  }

  static Stream<String> format2() {
    return Stream.of("delta-day", "delta-hour", "parquet-day", "parquet-hour")
        .flatMap(table -> Stream.of(table + "-receipt-in-table", table + "-receipt-in-attribute"));
  }

  @ParameterizedTest
  @MethodSource("format2")
  void opensRefreshesAndRestoresATableOfFormat2(String fixture) throws IOException {
    Path table = unpack("format-2/" + fixture);
    String hour = fixture.contains("hour") ? ",0" : "";

    assertThat(Job.run("show", "--csv", "--target", table).exited(0).out().lines().skip(1))
        .containsExactly(
            "0001,Pont,11,2021-01-01" + hour + ",Noël",
            "0002,,20,2021-01-01" + hour + ",Noël",
            "0001,Pont,40,2021-01-03" + hour + ",");
    assertThat(load("second.csv").changes()).isEqualTo("unchanged +0 ~0 -0 =3, 3 rows");
    assertThat(load("first.csv").changes()).isEqualTo("written +1 ~1 -1 =1, 3 rows");
    assertThat(Fixtures.totals(table)).isEqualTo(FIRST);
    if (fixture.startsWith("delta")) {
      Job.run("restore", "--to-version", 1, "--target", table).exited(0);
      assertThat(Fixtures.totals(table)).isEqualTo(SECOND);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-3/delta-filled", "format-3/parquet-filled"})
  void opensAndRefreshesAFilledTable(String fixture) throws IOException {
    Path filled = unpack(fixture);
    Path counts = folder.resolve("counts");

    assertThat(Job.run("show", "--csv", "--target", filled).exited(0).out().lines())
        .hasSize(32)
        .contains("0001,Pont,50,2021-01-09,Hors Vacances,false", "0001,Pont,50,2021-01-10,,true");
    Job.load(folder.resolve("second.csv"), counts).exited(0);
    assertThat(Job.run("fill", "--json", "--target", counts, "--output", filled).changes())
        .isEqualTo("written +0 ~1 -0 =30, 31 rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-3/delta-mended", "format-3/parquet-mended"})
  void opensAndRefreshesAMendedTable(String fixture) throws IOException {
    Path mended = unpack(fixture);
    Path counts = folder.resolve("counts");

    assertThat(Job.run("show", "--csv", "--target", mended).exited(0).out().lines())
        .hasSize(156)
        .filteredOn(row -> row.endsWith("true"))
        .containsExactly(
            "0001,Pont,500,2021-01-10,Hors Vacances,true",
            "0001,Pont,500,2021-01-11,Hors Vacances,true",
            "0001,Pont,500,2021-01-12,Hors Vacances,true",
            "0002,Pont,500,2021-01-20,Hors Vacances,true");
    Job.load(folder.resolve("second.csv"), counts).exited(0);
    Outcome refresh = Job.run("fill", "--mend", "--json", "--target", counts, "--output", mended);
    assertThat(refresh.changes()).isEqualTo("written +0 ~1 -0 =154, 155 rows");
    assertThat(refresh.err()).isEmpty();
  }

  /** Loop 6 was withdrawn, and loop 2 has a fault whose alert was raised. */
  @ParameterizedTest
  @ValueSource(strings = {"format-3/delta-archived", "format-3/parquet-archived"})
  void carriesOnWithAnArchiveItsMendedTableAndItsAlerts(String fixture) throws IOException {
    Path table = unpack(fixture);

    assertThat(Job.run("show", "--csv", "--target", table).exited(0).out().lines()).hasSize(213);
    assertThat(Job.run("check", "--alert-once", 7, "--target", table).exited(0).out())
        .contains("Pont 2 (0002) has given no count since 30 January 2021")
        .doesNotContain("Alert");
    assertThat(Job.load(folder.resolve("third.csv"), table).changes())
        .isEqualTo("written +4 ~0 -0 =176, 216 rows");
    assertThat(Job.run("fill", "--mend", "--json", "--target", table).changes())
        .isEqualTo("written +6 ~0 -0 =222, 228 rows");
  }

  @Test
  void listsItsHistory() throws IOException {
    JsonNode history = Job.run("history", "--json", "--target", unpack("format-1/delta")).json();

    assertThat(history.get("versions"))
        .extracting(
            one ->
                one.get("operation").asText()
                    + " "
                    + one.get("sources")
                    + " "
                    + one.get("inserted"))
        .containsExactly(
            "RESTORE [\"version 0\"] 1", "MERGE [\"second.csv\"] 1", "WRITE [\"first.csv\"] 3");
  }

  @Test
  void restores() throws IOException {
    Path table = unpack("format-1/delta");

    Job.run("restore", "--to-version", 1, "--target", table).exited(0);

    assertThat(Fixtures.totals(table)).isEqualTo(SECOND);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "format-1/delta-killed-load|written +30 ~0 -0 =0, 30 rows",
        "format-1/delta-killed-refresh|written +0 ~30 -0 =0, 30 rows",
        "format-2/delta-killed-load|written +30 ~0 -0 =0, 30 rows",
        "format-2/delta-killed-refresh|written +0 ~30 -0 =0, 30 rows",
        "format-1/parquet-killed-write|written +0 ~30 -0 =0, 30 rows",
        "format-1/parquet-killed-swap|unchanged +0 ~0 -0 =30, 30 rows"
      })
  void recoversFromAKilledRun(String fixture, String changes) throws IOException {
    Path table = unpack(fixture);

    assertThat(load("second.csv").changes()).isEqualTo(changes);
    if (fixture.contains("delta")) {
      Job.run("vacuum", "--retain-days", 0, "--force", "--target", table).exited(0);
    }
    assertThat(Fixtures.files(table).keySet())
        .filteredOn(file -> file.endsWith(".parquet"))
        .hasSize(30);
    assertThat(Fixtures.totals(table)).hasSize(30).allMatch(row -> row.endsWith(" 2"));
    assertThat(Fixtures.names(folder))
        .containsExactly("first.csv", "second.csv", "table", "table.rejects.csv");
  }

  /**
   * With the options that the changelog gives for the defaults that these tables were loaded with.
   */
  private Outcome load(String source) {
    return Job.load(
        folder.resolve(source),
        folder.resolve("table"),
        "--mode",
        "mirror",
        "--max-missing-hours",
        24);
  }

  /**
   * A fixture is a tar file, because stored digests count only while the files keep their times.
   */
  private Path unpack(String fixture) throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new GZIPInputStream(
                getClass().getResourceAsStream("/released/" + fixture + ".tar.gz")))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path path = folder.resolve(entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(path);
        } else {
          Files.copy(tar, path);
          String receipt = entry.getExtraPaxHeader("SCHILY.xattr.user.bikecount.receipt");
          if (receipt != null && Files.getFileStore(folder).supportsFileAttributeView("user")) {
            Files.setAttribute(path, "user:bikecount.receipt", receipt.getBytes(UTF_8));
          }
          Files.setLastModifiedTime(path, entry.getLastModifiedTime());
        }
      }
    }
    return folder.resolve("table");
  }
}
