package bikecount.released;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.assertions.SparkSessionExtension;
import bikecount.io.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What programs may be written against. A release adds lines here, and takes one out only with a
 * step in the changelog.
 */
@Tag("commands")
class ReleasedSurfaceIT {
  @TempDir private static Path folder;
  private static Path source;
  private static Path table;
  private static JsonNode summary;

  @BeforeAll
  static void loadTable() throws IOException {
    source = export(folder, row("1", "2021-01-01", 1), row("2", "2021-01-01", -1), "cut");
    table = folder.resolve("table");
    summary = Job.load(source, table).json();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--source a --source b --target t --format delta --mode mirror --on-duplicate highest"
            + " --max-total 1 --max-errors 1 --force --dry-run --json",
        "--format parquet --mode dates --on-duplicate reject --encoding latin-1 --delimiter tab"
            + " --date-format dd/MM/yyyy",
        "--mode upsert --on-duplicate fail",
        "show --target t --at-version 0 --loop 1 --from 2021-01-01 --to 2021-01-02 --limit 1 --csv",
        "history --target t --json",
        "restore --target t --to-version 0",
        "vacuum --target t --retain-days 1 --dry-run --force",
        "report --target t --output o",
        "--grain hour --max-hour 1 --max-missing-hours 1 --max-age 1 --decimal-mark point --source"
            + " -",
        "diff --target t --grain day --from-version 0 --to-version 1 --loop 1 --limit 1 --csv",
        "report --json --grain hour",
        "show --grain hour",
        "history --grain hour",
        "restore --grain hour --to-version 0",
        "vacuum --grain hour",
        "warm-up",
        "report --locations portal:loops",
        "--source portal:counts --source portal:history",
        "query SELECT --target t --at-version 0 --view a=b --view c=d --limit 1 --csv",
        "--on-duplicate latest",
        "fill --target t --output o --max-gap 1 --dry-run --json",
        "fill --grain hour",
        "fill --mend --format delta",
        "check --target t --grain day --alert 1 --max-age 1 --json",
        "report --base-year 2020",
        "query --excel",
        "show --excel",
        "diff --excel",
        "query - --grain hour",
        "check --alert-once 7 --notes n",
        "query --notes n",
        "fill --notes n",
        "report --notes n --hours h",
        "--mode archive"
      })
  void takesEachFlag(String line) {
    // A call for help excuses an unknown flag, so one is added that must be the only one.
    assertThat(Job.run(List.of(line.split(" ")), "--quiet", "--verbose", "--unheard-of").refusal(2))
        .startsWith("Unknown option: '--unheard-of'\n");
  }

  @ParameterizedTest
  @CsvSource({"--help,Usage", "-h,Usage", "--version,Bike Count", "-V,Bike Count"})
  void answersAboutItself(String flag, String answer) {
    assertThat(Job.run(flag).exited(0).out()).contains(answer);
  }

  @Test
  void givesTheSummarysFields() {
    assertThat(types(summary))
        .contains(
            "status string",
            "target string",
            "format string",
            "version number",
            "read number",
            "flagged number",
            "rejected number",
            "accepted number",
            "reasons object",
            "inserted number",
            "updated number",
            "deleted number",
            "unchanged number",
            "rows number",
            "warnings array",
            "grain string",
            "first_date string",
            "last_date string",
            "incomplete number");
    assertThat(types(summary.get("reasons")))
        .contains("malformed_row number", "negative_total number");
    assertThat(summary.at("/warnings/0").isTextual()).isTrue();
  }

  @Test
  void givesTheFillsFields() {
    assertThat(types(Job.run("fill", "--json", "--target", table).json()))
        .contains(
            "status string",
            "target string",
            "output string",
            "format string",
            "version number",
            "counted number",
            "estimated number",
            "inserted number",
            "updated number",
            "deleted number",
            "unchanged number",
            "rows number",
            "warnings array");
  }

  @Test
  void givesTheReportsFields() {
    Path example = folder.resolve("example");
    Job.load("docs/example/made-up-counts.csv.gz", example, "--format", "parquet").exited(0);

    JsonNode report =
        Job.run(
                "report",
                "--json",
                "--target",
                example,
                "--locations",
                "docs/example/made-up-locations.csv")
            .json();

    assertThat(types(report))
        .contains("output string", "totals array", "placed number", "index array");
    assertThat(types(report.at("/index/0")))
        .contains("year number", "months number", "index number", "low number", "high number");
    assertThat(types(report.at("/totals/0")))
        .contains("year number", "bikes number", "estimated_bikes number", "loops number");
    assertThat(types(Job.run("report", "--json", "--target", table).json()))
        .contains("placed null");
  }

  @Test
  void givesTheChecksFields() throws IOException {
    Path failing = folder.resolve("failing");
    Job.load(
            export(
                folder,
                row("2", "2021-01-01", 9),
                Stream.of(1, 2, 3, 4).map(day -> row("1", "2021-01-0" + day, 9)).toList()),
            failing)
        .exited(0);
    JsonNode check =
        Json.read(
            Job.run("check", "--json", "--alert", 3, "--target", failing).exited(6).out(),
            JsonNode.class);

    assertThat(types(check))
        .contains("target string", "last_date string", "alerts array", "faults array");
    assertThat(check.at("/alerts/0").isTextual()).isTrue();
    assertThat(types(check.at("/faults/0")))
        .contains(
            "loop string",
            "label string",
            "first_date string",
            "last_date string",
            "silent_days number",
            "odd_days number",
            "counted number",
            "expected number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mended|loop_number string, label string, total int, date date, holiday_name string,"
            + " estimated boolean",
        "faults|loop_number string, label string, first_date date, last_date date, silent_days int,"
            + " odd_days int, counted bigint, expected bigint, ongoing boolean",
        "loops|loop_number string, label string, street_id string, street string, first_date date,"
            + " last_date date",
        "counts|loop_number string, label string, total int, date date, holiday_name string",
        "filled|loop_number string, label string, total int, date date, holiday_name string,"
            + " estimated boolean",
        "days|loop_number string, street_id string, street string, date date, day_type string,"
            + " holiday_name string, counted int, total int, estimated boolean, reason string",
        "street_years|street_id string, street string, year int, days int, bikes bigint,"
            + " estimated_bikes bigint, bikes_a_day double, against_year int, change double, doubt"
            + " string",
        "growth|base_year int, year int, months int, index double, low double, high double",
        "growth_months|month date, index double",
        "notes|loop_number string, first_date date, last_date date, kind string, value string,"
            + " comment string"
      })
  void keepsEachViewsColumnsAheadOfAnyNewOnes(String view, String columns) {
    assertThat(
            Job.run("query", "DESCRIBE " + view, "--csv", "--target", table)
                .exited(0)
                .out()
                .lines()
                .skip(1))
        .map(line -> line.replace(',', ' ').strip())
        .startsWith(columns.split(", "));
  }

  @Test
  void givesTheHistorysFields() {
    JsonNode history = Job.run("history", "--json", "--target", table).json();

    assertThat(types(history)).contains("target string", "versions array");
    assertThat(types(history.at("/versions/0")))
        .contains(
            "version number",
            "time string",
            "operation string",
            "sources array",
            "inserted number",
            "updated number",
            "deleted number",
            "summary object");
  }

  @Test
  void printsTheColumnsOfShowAndDiff() {
    assertThat(Job.run("show", "--csv", "--target", table).out())
        .startsWith("loop_number,label,total,date,holiday_name\n");
    assertThat(Job.run("diff", "--csv", "--from-version", 0, "--target", table).out())
        .isEqualTo("change,loop_number,date,column,before,after\n");
  }

  @Test
  @SuppressWarnings("try")
  void endsWithEachExitCode() throws IOException {
    assertThat(Job.load(source, table).code()).isZero();
    SparkSessionExtension.session().conf().set("spark.sql.parquet.compression.codec", "lzo");
    try {
      assertThat(Job.load(source, folder.resolve("failed")).code()).isEqualTo(1);
    } finally {
      SparkSessionExtension.session().conf().unset("spark.sql.parquet.compression.codec");
    }
    assertThat(Job.run("--wrong").code()).isEqualTo(2);
    assertThat(Job.run("check", "--max-age", 1, "--target", table).code()).isEqualTo(6);
    assertThat(Job.load(folder.resolve("none"), table).code()).isEqualTo(3);
    assertThat(Job.load(source, source).code()).isEqualTo(4);
    try (Closeable unused = Fixtures.lock(table)) {
      assertThat(Job.load(source, table).code()).isEqualTo(5);
    }
  }

  @Test
  void keepsEachPublicSignature() throws IOException, ClassNotFoundException {
    for (String line : Files.readAllLines(Path.of("src/test/resources/released/api.txt"))) {
      Class<?> type = Class.forName(StringUtils.substringBefore(line, ": "));
      Stream<String> members =
          Stream.of(
                  Stream.of(type.getMethods()).map(Method::toGenericString),
                  Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                  ClassUtils.getAllSuperclasses(type).stream()
                      .map(parent -> "is " + parent.getName()),
                  ClassUtils.getAllInterfaces(type).stream()
                      .map(parent -> "is " + parent.getName()))
              .flatMap(all -> all);

      assertThat(type).isPublic();
      assertThat(members).contains(StringUtils.substringAfter(line, ": "));
    }
  }

  private static Stream<String> types(JsonNode json) {
    return json.properties().stream()
        .map(
            field ->
                field.getKey()
                    + " "
                    + field.getValue().getNodeType().name().toLowerCase(Locale.ROOT));
  }
}
