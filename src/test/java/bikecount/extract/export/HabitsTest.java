package bikecount.extract.export;

import static bikecount.extract.export.Reading.read;
import static bikecount.extract.export.Reading.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.model.DecimalMark;
import bikecount.model.Dialect;
import bikecount.model.Export;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What spreadsheets, databases and damaged copies do to a file. */
class HabitsTest {
  private static final String HEADER = "boucle_num;Libellé;Total;Jour;Anomalie;Vacances";
  private static final String ROW = "1;Allée;5;2021-03-16;;Hors Vacances";
  private static final String READ = "0001|Allée|5|2021-03-16|Hors Vacances|";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.000 1.657|1000 1657",
        "1.000 657|1000 657",
        "1,000 1,657|1000 1657",
        "12.000 1657.000|12 1657",
        "12,000 0,000|12 0",
        "1.000 657,0|1000 657",
        "2.000 1.000.000|2000 1000000"
      })
  void settlesPointsAndCommasByTheOtherTotals(String cells, String totals) {
    assertThat(totals(cells, null)).isEqualTo(totals);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.000 2.000", "12,000", "1.657 1,657", "1.657 12.5", "1.000 657 1657"})
  void refusesNumbersThatNothingSettles(String cells) {
    assertThatThrownBy(() -> totals(cells, null)).hasMessageContaining("--decimal-mark");
  }

  @Test
  void obeysTheDecimalMarkFlag() {
    assertThat(totals("1.000 2.000", DecimalMark.COMMA)).isEqualTo("1000 2000");
    assertThat(totals("1.000 2.000", DecimalMark.POINT)).isEqualTo("1 2");
  }

  @Test
  void settlesTheMarkForHoursToo() {
    String header = "boucle_num;Jour;Anomalie;" + String.join(";", Export.HOUR_NAMES);

    assertThat(read(header, Fixtures.hours("1;2021-03-16;", "1.000", 7)))
        .containsExactly("0001||1007|2021-03-16||");
    assertThat(refusal(header, "1;2021-03-16;" + ";1.000".repeat(24))).contains("--decimal-mark");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NULL", "null", "\\N", "None", "NaN", "nan", "N/A", "#N/A", "<NA>", "NA"})
  void takesASpelledNullForBlank(String cell) {
    assertThat(read(HEADER, "1;%s;%1$s;2021-03-16;%1$s;%1$s".formatted(cell)))
        .containsExactly("0001|||2021-03-16||");
  }

  @ParameterizedTest
  @CsvSource({"0,''", "0.0,''", "FALSE,''", "faux,''", "1,1", "true,true"})
  void takesZeroAndFalseForNoFlag(String cell, String flag) {
    assertThat(read(HEADER, "1;P;5;2021-03-16;" + cell + ";"))
        .containsExactly("0001|P|5|2021-03-16||" + flag);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=\"0101\"",
        "Nulle part",
        "Nan",
        "44271",
        "1.000",
        "false",
        "'0101",
        "SÃO",
        "É’",
        "2021-03-15T23:00:00Z"
      })
  void keepsALabelAsTyped(String label) {
    assertThat(read(HEADER, "1;" + label + ";5;2021-03-16;;"))
        .containsExactly("0001|" + label + "|5|2021-03-16||");
  }

  @Test
  void unwrapsFormulasInAnyColumn() {
    assertThat(
            read(
                HEADER,
                "=\"0001\";=\"Allée\";\"=\"\"5\"\"\";=\"2021-03-16\";=\"\";=\"Hors Vacances\"",
                "'" + ROW))
        .containsExactly(READ, READ);
  }

  @Test
  void takesANoBreakSpaceForASpace() {
    assertThat(read(HEADER, ROW.replace(' ', '\u00a0'), ROW.replace(' ', '\u202f')))
        .containsExactly(READ, READ);
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "x-MacRoman"})
  void refusesAHeaderThatWasEncodedTwice(Charset misread) {
    String header = HEADER.replace("boucle_num", "Numéro de boucle");
    byte[] file = new String(Reading.bytes(header, ROW), misread).getBytes(UTF_8);

    assertThat(Reading.refusal(file)).contains("no loop column", "accents look wrong");
  }

  @ParameterizedTest
  @CsvSource({"26,1", "0,1", "0,300000"})
  void skipsPaddingAndSaysSo(int character, int length) {
    for (String end : List.of("", "\r\n")) {
      byte[] file =
          (HEADER + "\n" + ROW + end + Character.toString(character).repeat(length))
              .getBytes(UTF_8);

      assertThat(read(file)).containsExactly(READ);
      assertThat(warnings(file)).singleElement().asString().contains("padding");
    }
  }

  @Test
  void rejectsAHoleOfZerosWithinTheFile() {
    assertThat(read(HEADER, ROW + "\0\0", ROW))
        .containsExactly("line 2: a zero byte, which is no text", READ);
  }

  @Test
  void rejectsALastRowThatIsCutAnywhereAndTakesAWholeOne() {
    for (String header : List.of(HEADER, "boucle_num;Libellé;Total;Vacances;Anomalie;Jour")) {
      String row = header.equals(HEADER) ? ROW : "1;Allée;5;Hors Vacances;;2021-03-16";
      for (int length = 1; length < row.length(); length++) {
        assertThat(
                read((header + "\n" + row + "\n" + row.substring(0, length)).getBytes(UTF_8))
                    .get(1))
            .startsWith("line 3: ");
      }
      assertThat(read((header + "\n" + row + "\n" + row).getBytes(UTF_8)))
          .containsExactly(READ, READ);
    }
  }

  @Test
  void warnsOfAColumnThatNoLayoutHas() {
    assertThat(warnings(Reading.bytes(HEADER + ";Sens", ROW + ";Nord")))
        .singleElement()
        .asString()
        .contains("\"Sens\"");
    assertThat(
            warnings(
                Reading.bytes("Unnamed: 0;" + HEADER + ";Valeur modélisée", "0;" + ROW + ";4")))
        .isEmpty();
  }

  private static Set<String> warnings(byte[] file) {
    Set<String> warnings = new HashSet<>();
    Reading.rows(file, Reading.DETECTED, line -> true, warnings::add);
    return warnings;
  }

  private static String totals(String cells, DecimalMark mark) {
    String rows =
        Stream.of(cells.split(" "))
            .map(cell -> "1;P;" + cell + ";2021-03-16;;")
            .collect(joining("\n"));
    return Reading.rows(Reading.bytes(HEADER, rows), new Dialect(null, null, null, mark)).stream()
        .map(row -> row.getString(2))
        .collect(joining(" "));
  }
}
