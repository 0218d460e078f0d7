package bikecount.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.model.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In a file, a slash between spaces ends a line. */
class NotesFileTest {
  private static final String HEADER = "loop;from;to;kind;value;comment / ";

  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-8|" + HEADER + "0674+0675;2025-08-18;2025-09-01;real;;Été / 9672;;;same-as;0672;",
        "windows-1252|Notes du service;;;;; / ;;;;; / Loop;From;To;Kind;Value;Comment / 674 +"
            + " 675;18/08/2025;01/09/2025;Real;;Été / ;;;;; / 9672;;;SAME-AS;672;",
        "UTF-16|kind,comment,loop,to,from,value / real,Été,674+675,9/1/2025,8/18/2025, /"
            + " same-as,,9672,,,672"
      })
  void readsTheSameAfterASpreadsheetSavedIt(Charset charset, String text) throws IOException {
    assertThat(read(text, charset))
        .extracting(
            note ->
                note.loop()
                    + " "
                    + note.first()
                    + " "
                    + note.last()
                    + " "
                    + note.kind()
                    + " "
                    + note.value()
                    + " "
                    + note.comment())
        .containsExactly(
            "0674 2025-08-18 2025-09-01 REAL null Été",
            "0675 2025-08-18 2025-09-01 REAL null Été",
            "9672 null null SAME_AS 0672 null");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        HEADER + "1;;;true|line 2 has the kind \"true\"",
        HEADER + "1;2025-02-30;;real|line 2 has \"2025-02-30\", which is no date",
        HEADER + "1;2025-03-02;2025-03-01;real|line 2 has its from, 2025-03-02, after its to",
        HEADER + "1;;;remark / 1;;;same-as|line 3 has a same-as without one loop",
        HEADER
            + "1;;;same-as;2 / 2;2025-01-01;;same-as;3 / 3;;;same-as;1|line 3 has a same-as that"
            + " leads in a circle",
        HEADER + "1+2;;;street / 2+3;;;street|line 3 puts the loop 0002 in two streets",
        HEADER + "1+2;2025-01-01;;street|line 2 has a date",
        HEADER + ";;;real|line 2 has no loop",
        HEADER + "1;#N/A;2025-03-01;wrong|line 2 has \"#N/A\", which is no date",
        HEADER + "1;2025-03-01;NA;wrong|line 2 has \"NA\", which is no date",
        HEADER + "*;;;retired|line 2 has the loop *, which only",
        HEADER + "1;;;same-as;*|line 2 has a same-as without one loop",
        "loop;start;end;kind / 1;2025-03-01;2025-03-05;wrong|no column from or to, and has values"
            + " in the column \"start\"",
        "loop;from;;kind / 1;2025-03-01;2025-03-05;wrong|no column to, and has values in a column"
            + " without a name",
        "loop;kind;; / 1;wrong;2025-03-01;2025-03-05|takes the columns loop, from, to, kind, value,"
            + " comment",
        "loop,from,kind / 1,01/03/2025,real|line 2 has \"01/03/2025\", and the file does not show",
        "boucle;type / 1;real|no header with the columns loop and kind"
      })
  void refusesAMistakeAndNamesItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text, UTF_8))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @Test
  void warnsOfADateThatItTakesAsFrenchAndOfAnUnknownColumn() throws IOException {
    assertThat(read("loop;from;kind;author;to / 1;01/03/2025;real;x;", UTF_8).get(0).first())
        .isEqualTo("2025-03-01");
    assertThat(warnings)
        .satisfiesExactly(
            column -> assertThat(column).contains("\"author\""),
            date -> assertThat(date).contains("line 2", "The day is taken first"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "674, 675|0674+0675",
        "674,675|0674+0675",
        "674 675 + 676|0674+0675+0676",
        "674 typo|0674+typo",
        "1 041|1041",
        "Quai, est + 674|Quai, est+0674",
        "La Chapelle, 674|La Chapelle+0674",
        "Pont de Nulle Part|Pont de Nulle Part",
        "*|*"
      })
  void partsLoopsByCommasAndSpacesUnlessTheyAreOneLoopsName(String cell, String loops)
      throws IOException {
    assertThat(read("loop;kind / " + cell + ";real", UTF_8))
        .allMatch(note -> note.loops().equals(loops))
        .extracting(Note::loop)
        .containsExactly(loops.split("\\+"));
  }

  @Test
  void takesUpToAHundredThousandNotesOnSingleLoops() throws IOException {
    String line =
        IntStream.range(0, 100).mapToObj(Integer::toString).collect(joining("+", " / ", ";real"));

    assertThat(read("loop;kind" + line.repeat(1_000), UTF_8)).hasSize(100_000);
    assertThatThrownBy(() -> read("loop;kind" + line.repeat(1_001), UTF_8))
        .hasMessageContaining("100,000 notes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ARRÊT DU CAPTEUR", "Fermé pour « travaux »", "Œuvre à 5 €", "É"})
  void keepsACommentInWindows1252AsTyped(String comment) throws IOException {
    assertThat(read("loop;kind;comment / 674;real;" + comment, Charset.forName("windows-1252")))
        .extracting(Note::comment)
        .containsExactly(comment);
  }

  @Test
  void takesFromNoRowUpToTenThousand() throws IOException {
    assertThat(read("loop;kind", UTF_8)).isEmpty();
    assertThat(read("loop;kind" + " / 1;real".repeat(10_000), UTF_8)).hasSize(10_000);
    assertThatThrownBy(() -> read("loop;kind" + " / 1;real".repeat(10_001), UTF_8))
        .hasMessageContaining("10,000 notes");
  }

  private List<Note> read(String text, Charset charset) throws IOException {
    Path file =
        Files.writeString(folder.resolve("notes.csv"), text.replace(" / ", "\r\n"), charset);
    return NotesFile.read(
            Fixtures.platform(),
            file.toString(),
            Set.of("0674", "1041", "Quai, est", "La Chapelle"),
            warnings::add)
        .notes();
  }
}
