package bikecount.screen;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreeningTest {
  private static final String DAY = "2021-03-16";

  @TempDir private Path folder;

  @Test
  void givesEachRowTheFirstRuleThatFitsAndListsTheRejects() throws IOException {
    Path file =
        export(
            folder,
            "=1;too;short",
            Fixtures.flagged("", "never"),
            row("", "never", ""),
            row("4", "2021-02-30", "x"),
            row("5", "1969-12-31", 1),
            row("6", "2100-01-01", 1),
            row("7", DAY, "12.5"),
            row("8", DAY, 2147483648L),
            row("9", DAY, -2),
            row("10", DAY, 86401),
            row("10", DAY, 7),
            row("0010", DAY, 86400),
            row("11", "1970-01-01", 0),
            row("12", "2024-12-31", 1));

    JsonNode summary = load(file).json();

    assertThat(summary.toString())
        .contains(
            """
            "read":14,"flagged":1,"rejected":10,"accepted":3,"reasons":{"malformed_row":1,"missing_value":1,\
            "invalid_date":3,"invalid_total":2,"negative_total":1,"implausible_total":1,"duplicate_key":1}\
            """);
    assertThat(Fixtures.totals(table()))
        .containsExactly("0010 2021-03-16 86400", "0011 1970-01-01 0", "0012 2024-12-31 1");
    assertThat(Files.readString(rejects()).replace(file + ";", ""))
        .isEqualTo(
            """
            \uFEFFfile;line;reason;detail;raw
            2;malformed_row;3 cells where the header has 8;"'=1;too;short"
            4;missing_value;"no loop number, no total";";Pont;;;;;never;Hors Vacances"
            5;invalid_date;"date ""2021-02-30"" is no day from 1970 to 2099";"4;Pont;x;;;;2021-02-30;Hors Vacances"
            6;invalid_date;date 1969-12-31 is no day from 1970 to 2099;"5;Pont;1;;;;1969-12-31;Hors Vacances"
            7;invalid_date;date 2100-01-01 is no day from 1970 to 2099;"6;Pont;1;;;;2100-01-01;Hors Vacances"
            8;invalid_total;"total ""12.5"" is no whole number within an int";"7;Pont;12.5;;;;2021-03-16;Hors Vacances"
            9;invalid_total;total 2147483648 is no whole number within an int;"8;Pont;2147483648;;;;2021-03-16;Hors Vacances"
            10;negative_total;total -2 is below zero;"9;Pont;-2;;;;2021-03-16;Hors Vacances"
            11;implausible_total;total 86401 is above 86400;"10;Pont;86401;;;;2021-03-16;Hors Vacances"
            12;duplicate_key;"loop 0010 has another row on 2021-03-16, in a later download or with a total as high or higher";"10;Pont;7;;;;2021-03-16;Hors Vacances"
            """);
  }

  @Test
  void quotesEachRejectFromItsOwnFileInTheOrderOfTheirNames() throws IOException {
    Path b = Fixtures.write(folder.resolve("b.csv"), row("1", DAY, 5), row("3", DAY, -3));
    Path a =
        Fixtures.write(
            folder.resolve("a.csv"), row("2", DAY, -2, "\"Pont\nNeuf\"", ""), row("1", DAY, 5));

    load(b, "--source", a.toString()).exited(0);

    assertThat(Files.readString(rejects()).replace(folder + "/", ""))
        .isEqualTo(
            """
            \uFEFFfile;line;reason;detail;raw
            a.csv;2;negative_total;total -2 is below zero;"2;""Pont
            Neuf"";-2;;;;2021-03-16;"
            b.csv;2;duplicate_key;"loop 0001 has another row on 2021-03-16, in a later download or with a total as high or higher";"1;Pont;5;;;;2021-03-16;Hors Vacances"
            b.csv;3;negative_total;total -3 is below zero;"3;Pont;-3;;;;2021-03-16;Hors Vacances"
            """);
  }

  @Test
  void keepsTheSameOfTwoEqualTotalsInEitherOrder() throws IOException {
    String labelled = row("1", DAY, 5, "Pont", "");
    String bare = row("1", DAY, 5, "", "");
    load(export(folder, bare, labelled)).exited(0);

    assertThat(load(export(folder, labelled, bare)).changes()).startsWith("unchanged");
    assertThatDataset(Fixtures.table(table())).column("label").containsExactly("Pont");
  }

  @Test
  void rejectsAllDuplicatesOrRefusesThemWhenAsked() throws IOException {
    Path file =
        export(folder, row("1", DAY, 5), row("1", DAY, 6), row("2", DAY, 7), row("2", DAY, -1));

    assertThat(load(file, "--on-duplicate", "fail").refusal(3))
        .contains("2 rows share a loop and a date");
    load(file, "--on-duplicate", "reject").exited(0);
    assertThat(Fixtures.totals(table())).containsExactly("0002 2021-03-16 7");
  }

  @Test
  void refusesTooManyUnreadableRowsAndStillListsThem() throws IOException {
    Path file = export(folder, "x", row("1", "x", 1), row("2", DAY, 11), row("3", DAY, 10));

    assertThat(load(file, "--max-errors", 1).refusal(3))
        .contains("2 of its 4 rows could not be read", "table.rejects.csv");
    assertThat(table()).doesNotExist();
    assertThat(Files.readAllLines(rejects())).hasSize(3);
    assertThat(load(file, "--max-errors", 2, "--max-total", 10).json().get("accepted").asInt())
        .isOne();
  }

  @Test
  void replacesTheRejectsOfTheRunBefore() throws IOException {
    load(export(folder, row("1", DAY, -1))).exited(0);
    load(export(folder, row("1", DAY, 1))).exited(0);

    assertThat(rejects()).content(UTF_8).isEqualTo("\uFEFFfile;line;reason;detail;raw\n");
  }

  private Outcome load(Path file, Object... options) {
    return Job.load(file, table(), "--format", "parquet", List.of(options));
  }

  private Path table() {
    return folder.resolve("table");
  }

  private Path rejects() {
    return folder.resolve("table.rejects.csv");
  }
}
