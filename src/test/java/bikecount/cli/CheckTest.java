package bikecount.cli;

import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.analysis.Checkup;
import bikecount.analysis.MadeUp;
import bikecount.check.CheckupText;
import bikecount.io.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
  private static final LocalDate FIRST = LocalDate.of(2021, 10, 1);

  @TempDir private static Path folder;
  private static Path table;

  /** Eight loops for 60 days. The first collapses and then dies, and the second overcounts. */
  @BeforeAll
  static void load() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int day = 0; day < 60; day++) {
      for (int loop = day < 55 ? 1 : 2; loop <= 8; loop++) {
        int total = loop == 1 && day >= 47 ? 90 : loop == 2 && day >= 53 ? 4_000 : 900;
        rows.add(
            row(
                "" + loop,
                FIRST.plusDays(day).toString(),
                total,
                loop == 1 ? "Philippot vers ouest" : "Pont\u001b",
                ""));
      }
    }
    table = folder.resolve("table");
    Job.load(Fixtures.export(folder, rows), table, "--format", "parquet").exited(0);
  }

  @Test
  void tellsWhatIsWrongWithEachLoopWorstFirst() {
    assertThat(check("--alert", 4).exited(0).out().replace(folder + "/", ""))
        .isEqualTo(
            """
            2 loops need a look on 29 November 2021, the table's last date:
            - Pont\\u001b (0002) has counted too many bikes since 23 November 2021. It should count about 900 bikes a day.
            - Philippot westward (0001) has counted too few bikes since 17 November 2021, and has given no count since 25 November 2021. It should count about 900 bikes a day.
            If a street was closed or a loop is gone, say so in table.notes.csv.
            """);
  }

  @Test
  void exitsWithSixAndASentenceForEachReason() {
    JsonNode result =
        Json.read(check("--alert", 7, "--max-age", 4, "--json").exited(6).out(), JsonNode.class);

    assertThat(result.fieldNames())
        .toIterable()
        .containsExactly("target", "last_date", "alerts", "faults");
    assertThat(result.get("alerts"))
        .extracting(JsonNode::asText)
        .satisfiesExactly(
            fault -> assertThat(fault).startsWith("A fault began on 23 November 2021"),
            age -> assertThat(age).startsWith("The newest count is of 29 November 2021"));
    assertThat(result.at("/faults/1"))
        .hasToString(
            """
            {"loop":"0001","label":"Philippot vers ouest","first_date":"2021-11-17","last_date":"2021-11-29","silent_days":5,"odd_days":8,"counted":720,"expected":11700}\
            """);
  }

  @Test
  void findsASilentLoopWhereItCannotJudgeAndSaysInOneLineThatAllIsWell() {
    Function<MadeUp, List<String>> lines = counts -> CheckupText.lines(Checkup.of(counts.city()));

    assertThat(lines.apply(MadeUp.loops(2, 10, (l, d) -> 70).silent(1, 6, 9)))
        .containsExactly(
            "1 loop needs a look on 11 January 2023, the table's last date:",
            "- Pont (1) has given no count since 8 January 2023. It should count about 70 bikes a"
                + " day.",
            "There are too few loops or days to tell a miscount: that takes 5 loops with 28 live"
                + " days each.");
    assertThat(lines.apply(MadeUp.loops(5, 28, (l, d) -> 70)))
        .containsExactly("No loop needs repair on 29 January 2023, the table's last date.");
  }

  @Test
  void givesOneLineToAStreetThatFailedAsOneAndItsUsualDayInAHolidayWeek() {
    MadeUp counts =
        MadeUp.loops(12, 200, (l, d) -> (d > 190 ? 0.3 : 1) * (1500 + 200 * (l % 2) + l))
            .paired()
            .silent(0, 170, 199)
            .silent(1, 170, 199)
            .silent(2, 100, 199)
            .silent(3, 195, 199)
            .times(4, 0, 199, 0);

    assertThat(CheckupText.lines(Checkup.of(counts.city())))
        .containsExactly(
            "4 loops need a look on 20 July 2023, the table's last date:",
            "- Rue 0 (0 and 1) has given no count since 21 June 2023. Its loops should count about"
                + " 1,500 and 1,700 bikes a day.",
            "- Rue 1 northward (2) has given no count since 12 April 2023. It should count about"
                + " 1,500 bikes a day.",
            "- Rue 1 southward (3) has given no count since 16 July 2023. It should count about"
                + " 1,700 bikes a day.",
            "Only ever zeros: Rue 2 northward (4).");
  }

  @Test
  void saysThatALoopFailsAgainAfterOneGoodWeek() {
    MadeUp counts = MadeUp.loops(7, 200).silent(0, 120, 179).silent(0, 187, 199);

    assertThat(CheckupText.lines(Checkup.of(counts.city())).get(1))
        .contains("has given no count again since 8 July 2023, after first failing on 2 May 2023.");
  }

  @Test
  void appliesTheNotesSaysWhereTheyAreFromAndWarnsOfAnUnknownLoop() throws IOException {
    Path notes =
        Files.writeString(
            folder.resolve("known.csv"),
            "loop;from;kind\n1;2021-11-17;closed\n2+77;2021-11-23;real\n88;;retired\n");

    Outcome run = check("--notes", notes).exited(0);

    assertThat(run.out().lines())
        .containsExactly(
            "Using 3 notes from " + notes + ".",
            "No loop needs repair on 29 November 2021, the table's last date.");
    assertThat(run.err()).isEqualTo("Warning: The notes name 1 loop that the table lacks: 0077.\n");
    assertThat(
            Job.run("report", "--target", table, "--notes", notes, "--output", notes)
                .exited(4)
                .err())
        .contains("it is the file of the notes");
  }

  @Test
  void warnsOfASameAsWithAnUnknownValueAndOfWrongDaysThatItCannotEstimate() throws IOException {
    Path notes =
        Files.writeString(folder.resolve("typo.csv"), "loop;kind;value\n3;same-as;44\n4;wrong;\n");

    Outcome run = check("--notes", notes).exited(0);

    assertThat(run.err().lines())
        .satisfiesExactly(
            value -> assertThat(value).contains("the table lacks: 0003 same-as 0044."),
            wrong -> assertThat(wrong).contains("loop 0004 has no believed day", "60 days"));
    assertThat(run.out()).contains("(0004) has counted wrongly since at least 1 October 2021.\n");
  }

  @Test
  void alertsAgainForARetryAndNotOnceTheTableHasALaterDate() throws IOException {
    Path memory = folder.resolve("table.alerts.json");

    assertThat(check("--alert-once", 8).exited(6).out().lines())
        .filteredOn(line -> line.startsWith("Alert"))
        .containsExactly("Alert: A fault began on 17 November 2021 at Philippot westward (0001).");
    assertThat(check("--alert-once", 8).exited(6).out()).contains("Alert: A fault began on 17");
    Files.writeString(
        memory,
        Files.readString(memory).replace("\"raised\":\"2021-11-29", "\"raised\":\"2021-11-28"));
    assertThat(check("--alert-once", 8).exited(0).out()).doesNotContain("Alert");
    Files.writeString(memory, "[{}]");
    assertThat(check("--alert-once", 8).exited(6).err())
        .contains("Could not read", "may come again");
    Files.delete(memory);
  }

  @Test
  void storesTheMendedDaysInTheFormatThatIsAsked() {
    JsonNode fill =
        Job.run("fill", "--mend", "--format", "delta", "--json", "--target", table).json();

    assertThat(fill.get("output").asText()).isEqualTo(table + ".mended");
    assertThat(fill.get("estimated").asInt()).isEqualTo(20);
    assertThat(Job.run("fill", "--mend", "--json", "--target", table).changes())
        .startsWith("unchanged");
    assertThat(Job.run("fill", "--mend", "--format", "parquet", "--target", table).refusal(4))
        .contains("it is a Delta table");
  }

  private static Outcome check(Object... options) {
    return Job.run("check", "--target", table, List.of(options));
  }
}
