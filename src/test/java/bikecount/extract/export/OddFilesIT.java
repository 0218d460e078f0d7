package bikecount.extract.export;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Grain;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("commands")
class OddFilesIT {
  private static final Path ODD = Path.of("src/test/resources/odd-files");
  private static final String CSV = Fixtures.HEADER + "\n" + row("1", "2021-03-16", 5) + "\n";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dots-for-thousands.csv",
        "loop-as-formula.csv",
        "midnight-in-utc.csv",
        "null-spelled-out.csv",
        "ends-in-ctrl-z.csv",
        "serial-dates.csv",
        "each-line-quoted.csv",
        "zipped.zip"
      })
  void givesTheRowsOfTheCleanFile(String name) {
    assertThatDataset(rows(ODD.resolve(name))).isEqualTo(rows(ODD.resolve("clean.csv")));
  }

  @Test
  void deletesNothingForAFileThatIsCutInItsLastCell() {
    load(ODD.resolve("clean.csv")).exited(0);

    JsonNode summary = load(ODD.resolve("cut-in-last-cell.csv")).json();

    assertThat(summary.get("reasons")).hasToString("{\"malformed_row\":1}");
    assertThat(summary.get("status").asText()).isEqualTo("unchanged");
  }

  @Test
  void warnsOfPaddingOnceForAllFiles() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.writeString(in.resolve("a.csv"), Files.readString(ODD.resolve("clean.csv")) + "\0\0");
    Files.write(in.resolve("b.csv.gz"), Reading.gzip(Files.readAllBytes(in.resolve("a.csv"))));
    Files.writeString(in.resolve("desktop.ini"), "litter");
    Files.writeString(in.resolve("~$a.csv"), "litter");

    assertThat(load(in).exited(0).err().lines())
        .singleElement()
        .asString()
        .contains("padding", "a.csv", "b.csv.gz");
  }

  @Test
  void saysWhatFlaggedEveryRow() throws IOException {
    load(export(folder, row("1", "2021-03-16", 5))).exited(0);
    Path flagged = export(folder, "1;P;5;aucune;;;2021-03-16;");

    assertThat(load(flagged, "--mode", "mirror").refusal(4))
        .contains("Every row is flagged", "\"aucune\"");
    assertThat(load(flagged).exited(0).err()).contains("\"aucune\"");
  }

  @ParameterizedTest
  @CsvSource({"in/gone.csv,in", "in/gone.csv,in/*.csv", "gone,*/a.csv"})
  void refusesALinkThatLeadsNowhere(String link, String source) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("a.csv"), CSV);
    Files.createSymbolicLink(folder.resolve(link), folder.resolve("unmounted"));

    assertThat(load(folder + "/" + source).refusal(3)).contains(link, "leads nowhere");
  }

  @Test
  void readsAZipLikeAFolder() throws IOException {
    Path zip =
        zip(
            Map.of(
                "in/a.csv",
                CSV,
                "in/b.txt",
                CSV,
                "in/notes.md",
                "x",
                "in/old/c.csv",
                CSV,
                "__MACOSX/in/._a.csv",
                "x",
                "in/Thumbs.db",
                "x"));

    Source source = source(zip);

    assertThatDataset(source.withRawText(source.rows(Grain.DAY)).orderBy("file"))
        .column("file_name")
        .containsExactly(zip + "/in/a.csv", zip + "/in/b.txt");
    assertThat(source(zip).warnings())
        .singleElement()
        .asString()
        .contains("notes.md", "old/c.csv")
        .doesNotContain("Thumbs", "MACOSX");
  }

  @Test
  void refusesAZipThatIsCutEncryptedOrDamaged() throws IOException {
    Path zip = zip(Map.of("a.csv", CSV));
    byte[] whole = Files.readAllBytes(zip);
    int directory = new String(whole, ISO_8859_1).indexOf("PK\1\2");

    assertThat(load(Files.write(zip, Arrays.copyOf(whole, whole.length - 30))).refusal(3))
        .contains("cut short");
    assertThat(load(Files.write(zip, flipped(whole, directory + 8, 1))).refusal(3))
        .contains("encrypted");
    assertThat(load(Files.write(zip, flipped(whole, directory + 16, 1))).refusal(3))
        .contains("checksum");
    assertThat(load(Files.write(zip, flipped(whole, directory + 27, 0x7f))).refusal(3))
        .contains("limit of 2 GB");
  }

  @Test
  void refusesAZipWithTooManyEntriesOrThatIsAWorkbook() throws IOException {
    assertThat(
            load(zip(
                    IntStream.rangeClosed(0, 10_000)
                        .boxed()
                        .collect(toMap(i -> i + ".csv", i -> ""))))
                .refusal(3))
        .contains("10,000 entries");
    assertThat(load(zip(Map.of("xl/workbook.xml", ""))).refusal(3)).contains("a workbook");
  }

  private static byte[] flipped(byte[] file, int place, int bits) {
    byte[] copy = file.clone();
    copy[place] ^= (byte) bits;
    return copy;
  }

  private Path zip(Map<String, String> entries) throws IOException {
    Path zip = Files.createTempFile(folder, "export", ".zip");
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue().getBytes(UTF_8));
      }
    }
    return zip;
  }

  private static Source source(Path file) {
    return Source.open(Fixtures.platform(), List.of(file.toString()), Reading.DETECTED, step -> {});
  }

  private static Dataset<Row> rows(Path file) {
    return source(file).rows(Grain.DAY);
  }

  private Outcome load(Object source, Object... options) {
    return Job.load(source, folder.resolve("table"), "--format", "parquet", List.of(options));
  }
}
