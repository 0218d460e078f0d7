package bikecount.access;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Format;
import bikecount.table.Manifest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("commands")
class DamageIT {
  private static final String KEPT = row("1", "2021-01-01", 1);
  private static final String LOST = row("1", "2021-01-02", 2);

  @TempDir private Path folder;
  private Path table;
  private Path source;

  @ParameterizedTest
  @CsvSource({"DELTA,-1", "DELTA,100", "PARQUET,-1", "PARQUET,0"})
  void writesADamagedDateAgainFromTheSource(Format format, int size) throws IOException {
    String file = damage(format, size);

    Outcome run = Job.load(source, table);

    assertThat(run.changes()).isEqualTo("written +1 ~0 -0 =1, 2 rows");
    assertThat(run.err()).contains("damaged", file);
    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 1", "0001 2021-01-02 2");
    assertThat(Job.load(source, table).exited(0).err()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void givesUpADateThatTheSourceLacksOnlyByForce(Format format) throws IOException {
    String file = damage(format, -1);
    Path part = export(folder, KEPT);

    assertThat(Job.load(part, table, "--mode", "upsert").refusal(4))
        .contains(file, "2021-01-02", "--force");
    Job.load(part, table, "--force").exited(0);
    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 1");
  }

  @ParameterizedTest
  @EnumSource
  void namesTheDamageToAReader(Format format) throws IOException {
    String file = damage(format, 100);

    assertThat(Job.run("show", "--target", table).refusal(4)).contains(file);
    assertThat(Job.run("report", "--target", table).refusal(4)).contains(file);
    assertThat(Job.run("show", "--to", "2021-01-01", "--target", table).exited(0).err())
        .contains(file);
  }

  @Test
  void takesNoDamagedByteForAnotherCount() throws IOException {
    table = folder.resolve("table");
    Job.load(export(folder, row("1", "2021-01-01", 0x4142)), table).exited(0);
    Path file = Path.of(URI.create(Fixtures.table(table).inputFiles()[0]));
    String bytes = Files.readString(file, ISO_8859_1);
    Files.writeString(file, bytes.replaceFirst("BA\0\0", "BB\0\0"), ISO_8859_1);

    assertThat(Job.run("show", "--target", table).refusal(1)).contains("checksum");
  }

  @Test
  void mendsAParquetTableThatHasNoRecordOfItsFiles() throws IOException {
    String file = damage(Format.PARQUET, 100);
    Files.delete(table.resolve(Manifest.FILE));

    assertThat(Job.load(source, table).exited(0).err()).contains(file);
    assertThat(Fixtures.totals(table)).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource
  void leavesLitterAlone(Format format) throws IOException {
    load(format);
    List<String> litter =
        List.of(
            "desktop.ini", "Thumbs.db", "date=2021-01-02/.DS_Store", "date=2021-01-02/desktop.ini");
    for (String name : litter) {
      Files.writeString(table.resolve(name), "x");
    }

    assertThat(Job.load(export(folder, KEPT), table, "--mode", "mirror").changes())
        .isEqualTo("written +0 ~0 -1 =1, 1 rows");
    assertThat(Job.run("show", "--target", table).exited(0).err()).isEmpty();
    assertThat(Fixtures.files(table).keySet()).containsAll(litter);
  }

  private void load(Format format) throws IOException {
    table = folder.resolve("table");
    source = export(folder, KEPT, LOST);
    Job.load(source, table, "--format", format).exited(0);
  }

  /** Cuts the second day's file to this size, or deletes it. */
  private String damage(Format format, int size) throws IOException {
    load(format);
    String file =
        Fixtures.files(table).keySet().stream()
            .filter(name -> name.startsWith("date=2021-01-02/"))
            .findFirst()
            .orElseThrow();
    if (size < 0) {
      Files.delete(table.resolve(file));
    } else {
      Files.write(
          table.resolve(file), Arrays.copyOf(Files.readAllBytes(table.resolve(file)), size));
    }
    return file;
  }
}
