package bikecount.extract.export;

import static bikecount.extract.export.Reading.read;
import static bikecount.extract.export.Reading.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bikecount.model.Dialect;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BytesTest {
  private static final String FILE =
      "Numéro de boucle;Libellé;Total;Jour;Anomalie\n1;Allée d’été;5;2021-03-16;\n";
  private static final String READ = "0001|Allée d’été|5|2021-03-16||";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void detectsTheEncoding(Charset charset) {
    assertThat(read(FILE.getBytes(charset))).containsExactly(READ);
  }

  @Test
  void takesUtf8WhoseFirstMegabyteEndsWithinACharacter() {
    int beforeTheLastAccent = (FILE + "2;").getBytes(UTF_8).length;
    String file = FILE + "\n".repeat((1 << 20) - 1 - beforeTheLastAccent) + "2;é;5;2021-03-16;\n";

    assertThat(read(file.getBytes(UTF_8))).containsExactly(READ, "0002|é|5|2021-03-16||");
  }

  @Test
  void refusesABadByteAndNamesItsLine() {
    byte[] mixed =
        ArrayUtils.addAll(
            ("\uFEFF" + FILE).getBytes(UTF_8), "2;Allée;5;2021-03-16;\n".getBytes(ISO_8859_1));

    assertThat(refusal(mixed)).contains("line 3 has a byte that is not UTF-8", "--encoding");
  }

  @Test
  void namesTheFirstBadLineThoughItIsAnotherTasks() {
    byte[] bad = "2;Allée;5;2021-03-16;\n".repeat(2).getBytes(ISO_8859_1);
    byte[] mixed = ArrayUtils.addAll(("\uFEFF" + FILE).getBytes(UTF_8), bad);

    assertThatThrownBy(
            () -> Reading.rows(mixed, Reading.DETECTED, line -> line != 3, warning -> {}))
        .hasMessageContaining("line 3 has a byte");
  }

  @Test
  void refusesToQuoteARowThatIsGone() {
    List<Row> rows = Reading.rows(FILE.getBytes(UTF_8), Reading.DETECTED);

    assertThatThrownBy(() -> Reading.texts(("\n" + FILE).getBytes(UTF_8), rows))
        .hasMessageContaining("changed while it was being read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"GBK", "x-MacRoman", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
  void refusesAnotherEncodingUntilItIsNamed(Charset charset) {
    byte[] file = FILE.getBytes(charset);

    assertThat(refusal(file)).contains("--encoding");
    assertThat(read(file, new Dialect(charset.name(), null, null, null))).containsExactly(READ);
  }

  @Test
  void readsJoinedGzipsAndRefusesACutAnywhere() throws IOException {
    byte[] one = Reading.gzip(FILE.getBytes(UTF_8));
    byte[] two = ArrayUtils.addAll(one, one);

    assertThat(read(two)).containsExactly(READ, READ);
    IntStream.range(2, two.length)
        .filter(length -> length != one.length)
        .forEach(length -> assertThat(refusal(Arrays.copyOf(two, length))).contains("cut short"));
  }

  static Stream<Arguments> otherKinds() {
    return Stream.of(
        arguments("PK\3\4....[Content_Types].xml", "a workbook"),
        arguments("\u00d0\u00cf\21\u00e0", "an Excel workbook"),
        arguments("PK\3\4....a.csv", "a zip archive"),
        arguments("PAR1....", "a Parquet file"),
        arguments("[{\"total\": 1}]", "a JSON file"),
        arguments("\n<!DOCTYPE html><html>", "an HTML page"));
  }

  @ParameterizedTest
  @MethodSource("otherKinds")
  void namesAFileThatIsNotCsv(String head, String kind) {
    assertThat(refusal(head.getBytes(ISO_8859_1))).contains("it is " + kind, "not CSV");
  }
}
