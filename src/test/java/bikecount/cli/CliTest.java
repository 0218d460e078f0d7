package bikecount.cli;

import static bikecount.Fixtures.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import bikecount.BikeCountJob;
import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkUserAppException;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
  @TempDir private static Path folder;
  private static Path table;
  private static Outcome load;

  @BeforeAll
  static void loadTable() throws IOException {
    table = folder.resolve("table");
    Path file =
        Fixtures.export(
            folder,
            Fixtures.loops(25, "2021-01-03"),
            row("674", "2021-01-02", 1200, "=cmd()", ""),
            row("674", "2021-01-01", 5, "\"a,\"\"é\"\"\n\033[2J\"", "Noël"),
            row("9", "2021-01-01", -2),
            Fixtures.flagged("8", "2021-01-01"));
    load = Job.run("--source", file, "--target", table, "--format", "parquet");
  }

  @Test
  void printsASummaryForAPerson() {
    assertThat(load.exited(0).out().replace(folder + "/", ""))
        .isEqualTo(
            """
            Read 29 rows: 27 accepted, 1 flagged, 1 rejected. Dates: 2021-01-01 to 2021-01-03.
            Rejected: 1 negative_total. They are in table.rejects.csv.
            Wrote table (Parquet): 27 inserted, 0 updated, 0 deleted, 0 unchanged. It holds 27 rows.
            """);
    assertThat(load.err()).isEmpty();
  }

  @Test
  void namesTheLoopsOfTheLastDateThatHaveNoAcceptedRowAtAll() throws IOException {
    Path file =
        Fixtures.export(
            folder,
            row("1", "2021-01-01", 5),
            Fixtures.flagged("1", "2021-01-02"),
            row("2", "2021-01-01", -2),
            Fixtures.flagged("2", "2021-01-02"),
            Fixtures.flagged("3", "2021-01-01"));

    assertThat(Job.run("--source", file, "--target", folder.resolve("other"), "--dry-run").out())
        .contains("No row was accepted for 1 loop of the last date: 0002.\n");
  }

  @Test
  void printsTheContractsFieldsAsJsonEvenWhenQuiet() throws IOException {
    List<Object> dryRun =
        List.of(
            "--source",
            Fixtures.export(folder, row("1", "2021-01-01", 1)),
            "--target",
            folder.resolve("other"),
            "--dry-run",
            "--quiet");

    assertThat(Job.run(dryRun)).isEqualTo(new Outcome(0, "", ""));
    assertThat(Job.run(dryRun, "--json").json().fieldNames())
        .toIterable()
        .containsExactly(
            "status",
            "target",
            "format",
            "version",
            "read",
            "flagged",
            "rejected",
            "accepted",
            "reasons",
            "inserted",
            "updated",
            "deleted",
            "unchanged",
            "rows",
            "warnings",
            "grain",
            "first_date",
            "last_date",
            "incomplete");
  }

  @Test
  void throwsTheExitCodeToACallerAndLeavesItsSessionRunning() {
    SparkSession spark = SparkSessionExtension.session();

    PrintStream err = System.err;
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    System.setErr(new PrintStream(message, true, UTF_8));
    SparkUserAppException failure;
    try {
      failure =
          catchThrowableOfType(
              SparkUserAppException.class,
              () -> BikeCountJob.main(new String[] {"history", "--target", table.toString()}));
    } finally {
      System.setErr(err);
    }

    assertThat(message.toString(UTF_8)).contains("keeps no versions");

    assertThat(failure.exitCode()).isEqualTo(4);
    assertThat(failure).cause().hasMessageContaining("keeps no versions");
    assertThat(spark.sparkContext().isStopped()).isFalse();
  }

  @Test
  void showsTwentyRowsAndSaysThatThereAreMore() {
    Outcome show = Job.run("show", "--target", table);

    assertThat(show.out().lines()).hasSize(21);
    assertThat(show.err()).contains("more rows");
  }

  @Test
  void showsALabelAsTextOnATerminal() {
    assertThat(Job.run("show", "--target", table, "--loop", 674).out())
        .isEqualTo(
            """
            loop_number  label                 total  date        holiday_name
            0674         a,"é"\\u000a\\u001b[2J      5  2021-01-01  Noël
            0674         =cmd()                 1200  2021-01-02
            """);
  }

  @Test
  void showsCsvThatASpreadsheetTakesAsText() {
    assertThat(Job.run("show", "--target", table, "--csv", "--to", "2021-01-02").out())
        .isEqualTo(
            """
            loop_number,label,total,date,holiday_name
            0674,"a,""é""
            \\u001b[2J",5,2021-01-01,Noël
            0674,'=cmd(),1200,2021-01-02,
            """);
    assertThat(
            Job.run("show", "--target", table, "--csv", "--from", "2021-01-03")
                .out()
                .lines()
                .skip(1))
        .hasSize(25)
        .isSorted();
    assertThat(Job.run("show", "--target", table, "--csv", "--loop", "' OR 1=1").out().lines())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--sorce a.csv|--source",
        "--mode all|--mode",
        "histroy|history",
        "--target a --json --target b|--target only once",
        "show --lop 1|--loop",
        "--max-total -1|whole number",
        "--encoding klingon|no encoding",
        "--delimiter ab|one character",
        "--date-format soon|dd/MM/yyyy",
        "show --from 16/03/2021|2025-03-16",
        "show --from 2021-01-02 --to 2021-01-01|--from is after --to",
        "restore|--to-version",
        "restore --version 7|use --to-version.",
        "query --version 0|use --at-version.",
        "diff --target t --version 1|use --from-version or --to-version.",
        "--source a.csv --version 1|takes nothing with it",
        "query|Missing required parameter",
        "--source portal:bikes|portal:counts, portal:history and portal:loops",
        "report --locations portal:|portal:loops",
        "--target t vacuum|Put --target after vacuum",
        "https://ann:secret@127.0.0.1/a|: '127.0.0.1'"
      })
  void namesAMistakeInTheCommandLine(String line, String cause) {
    assertThat(Job.run(List.of(line.split(" "))).refusal(2)).contains(cause, "--help");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "query", "fill", "check", "show", "history", "diff", "restore", "vacuum", "report",
        "warm-up"
      })
  void givesAnExampleInTheHelpOfEachCommand(String command) {
    assertThat(Job.run(command, "--help").exited(0).out()).contains("\n  bike-count " + command);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "show",
        "history",
        "vacuum",
        "report",
        "fill",
        "check",
        "query SELECT",
        "restore --to-version 0"
      })
  void refusesATargetWithNoTableAndCreatesNothing(String command) {
    assertThat(
            Job.run(List.of(command.split(" ")), "--target", folder.resolve("no/table")).refusal(4))
        .contains("there is no table");
    assertThat(folder.resolve("no")).doesNotExist();
  }
}
