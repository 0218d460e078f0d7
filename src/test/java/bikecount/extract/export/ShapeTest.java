package bikecount.extract.export;

import static bikecount.extract.export.Reading.read;
import static bikecount.extract.export.Reading.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.model.Dialect;
import org.junit.jupiter.api.Test;

class ShapeTest {
  private static final String HEADER = "boucle_num;Libellé;Total;Jour;Anomalie";
  private static final String ROW = "1;Pont;5;2021-03-16;";
  private static final String READ = "0001|Pont|5|2021-03-16||";

  @Test
  void skipsTitlesEmptyRowsAndRepeatedHeaders() {
    assertThat(
            read(
                "sep=;",
                "Comptages du 16/03/2021;;;;",
                "",
                HEADER,
                ";;;;",
                ROW,
                " ",
                "\uFEFF" + HEADER,
                ROW))
        .containsExactly(READ, READ);
  }

  @Test
  void followsAJoinedDownloadIntoItsOwnLayout() {
    assertThat(read(HEADER, ROW, "Total,Anomalie,Jour,Libellé,boucle_num", "5,,2021-03-16,Pont,1"))
        .containsExactly(READ, READ);
  }

  @Test
  void allowsEmptyCellsAtTheEndOnly() {
    assertThat(read(HEADER + ";", ROW, ROW + ";;", ROW + ";x", "1;Pont;5"))
        .containsExactly(
            READ,
            READ,
            "line 4: 6 cells where the header has 5",
            "line 5: 3 cells where the header has 5");
  }

  @Test
  void readsAnIndexColumnWithOrWithoutAHeaderCell() {
    assertThat(read(";" + HEADER, "0;" + ROW)).containsExactly(READ);
    assertThat(read(HEADER, "\"1\";" + ROW + "NA")).containsExactly(READ);
  }

  @Test
  void readsRowNamesQuotedOrNotWhateverTheLastCellHolds() {
    assertThat(read(HEADER, "412;" + ROW + "NA", "415;" + ROW + "NA")).containsExactly(READ, READ);
    assertThat(read(HEADER, "\"412\";" + ROW, "415;" + ROW)).containsExactly(READ, READ);
    assertThat(read(HEADER, "a_1;1;Pont;5;NA;", "b_2;" + ROW))
        .containsExactly("0001|Pont|5|||", READ);
  }

  @Test
  void takesNoStrayDelimiterInTheFirstRowForARowName() {
    assertThat(read(HEADER, "1;2;Pont;5;2021-03-16;NA", ROW, ROW))
        .containsExactly("line 2: 6 cells where the header has 5", READ, READ);
    assertThat(read(HEADER, "1;Pont;Nord;5;2021-03-16;NA"))
        .containsExactly("line 2: 6 cells where the header has 5");
  }

  @Test
  void letsARowLeaveOutOnlyTheIgnoredCellsAtItsEnd() {
    assertThat(
            read(
                HEADER + ";Note;Valeur modélisée",
                ROW + ";x;7",
                ROW + ";x",
                ROW,
                "1;Pont;5;2021-03-16",
                "1;5;2021-03-16;;x;7"))
        .containsExactly(
            READ,
            READ,
            READ,
            "line 5: 4 cells where the header has 7",
            "line 6: 6 cells where the header has 7");
    assertThat(read("boucle_num;Jour;Anomalie;Total;Note\n1;2021-03-16;;65".getBytes(UTF_8)))
        .containsExactly("line 2: the file ends within its last cell");
  }

  @Test
  void readsQuotedCellsAndCountsTheirLines() {
    assertThat(
            read(
                HEADER,
                "1;\"a;\"\"b\"\"\r\n\nc\\\";5;2021-03-16;",
                "1;5\" wide;5;2021-03-16;",
                "x"))
        .containsExactly(
            "0001|a;\"b\"\r\n\nc\\|5|2021-03-16||",
            "0001|5\" wide|5|2021-03-16||",
            "line 6: 1 cell where the header has 5");
  }

  @Test
  void losesOnlyTheRowThatHasAStrayQuote() {
    assertThat(
            read(
                HEADER,
                "1;\"Pont;5;2021-03-16;",
                ROW,
                "1;Pont\";5;2021-03-16;",
                "1;\"a\"b;5;2021-03-16;",
                "1;\"cut"))
        .containsExactly(
            "line 2: broken quoting",
            READ,
            "0001|Pont\"|5|2021-03-16||",
            "line 5: broken quoting",
            "line 6: broken quoting");
  }

  @Test
  void rejectsARowWithAZeroByte() {
    assertThat(read(HEADER, "1;Po\0nt;5;2021-03-16;"))
        .containsExactly("line 2: a zero byte, which is no text");
  }

  @Test
  void obeysTheDelimiterFlag() {
    assertThat(
            read(
                Reading.bytes(HEADER.replace(';', '^'), ROW.replace(';', '^')),
                new Dialect(null, '^', null, null)))
        .containsExactly(READ);
  }

  @Test
  void refusesAFileWithoutRowsOrWithRowsAboveItsHeader() {
    assertThat(refusal(new byte[0])).contains("it is empty");
    assertThat(refusal(HEADER, ";;;;")).contains("no data row");
    assertThat(refusal(ROW, HEADER, ROW)).contains("line 1 is a row above the header");
  }

  @Test
  void refusesRecordsPastTheLimits() {
    assertThat(refusal(HEADER, ROW, "x".repeat(100_001))).contains("line 3", "100,000 characters");
    assertThat(refusal(HEADER, "\"" + ("x".repeat(60_000) + "\n").repeat(2)))
        .contains("line 2", "100,000 characters");
    assertThat(refusal(HEADER + ";x".repeat(996), ROW)).contains("1,000 columns");
    assertThat(read(HEADER, "1;\"" + "\"\"".repeat(49_000) + "\";5;2021-03-16;").get(0))
        .contains("\"".repeat(49_000));
  }
}
