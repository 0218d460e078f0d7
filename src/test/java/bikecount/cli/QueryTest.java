package bikecount.cli;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.hours;
import static bikecount.Fixtures.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTest {
  @TempDir private static Path folder;
  private static Path table;

  @BeforeAll
  static void loadTwice() throws IOException {
    table = folder.resolve("table");
    Job.load(export(folder, row("1", "2021-01-01", 7)), table).exited(0);
    List<String> withAGap =
        IntStream.rangeClosed(1, 31)
            .filter(day -> day != 9)
            .mapToObj(day -> row("1", LocalDate.of(2021, 1, day).toString(), 50))
            .toList();
    Job.load(export(folder, withAGap), table).exited(0);
  }

  @Test
  void sumsTheCountsOfAnyVersionAndTheFilledDays() {
    assertThat(
            query(
                    "SELECT year(date) year, sum(total) bikes, max(label) label FROM counts GROUP"
                        + " BY 1;")
                .exited(0)
                .out())
        .isEqualTo(
            """
            year  bikes  label
            2021   1500  Pont
            """);
    assertThat(csv("-- The first load\nSELECT sum(total) FROM counts", "--at-version", 0))
        .containsExactly("7");
    assertThat(csv("SELECT sum(total), count_if(estimated) FROM filled")).containsExactly("1550,1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO delta.`%s` SELECT * FROM counts",
        "WITH c AS (SELECT * FROM counts) INSERT INTO delta.`%s` SELECT * FROM c",
        "FROM counts INSERT INTO delta.`%s` SELECT *",
        "/* SELECT */ DELETE FROM delta.`%s`",
        "WITH c AS (SELECT 1) INSERT INTO IDENTIFIER('delta.`%s`') SELECT * FROM counts",
        "INSERT OVERWRITE DIRECTORY '%s' USING csv SELECT 1",
        "EXPLAIN DELETE FROM delta.`%s`",
        "VACUUM '%s'",
        "CREATE TEMP VIEW v AS SELECT 1",
        "CACHE TABLE counts",
        "SET spark.sql.ansi.enabled = true",
        "USE default"
      })
  void refusesAStatementThatWouldWriteOrSet(String sql) throws IOException {
    Map<String, String> before = Fixtures.files(table);

    assertThat(query(sql.formatted(table)).refusal(2)).contains("query only reads");
    assertThat(Fixtures.files(table)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELEC 1", "SELECT 1; DROP TABLE counts"})
  void namesAMistakeOfSyntaxAlone(String sql) {
    assertThat(query(sql).refusal(2)).contains("PARSE_SYNTAX_ERROR").doesNotContain("counts (");
  }

  @ParameterizedTest
  @CsvSource({"SELECT totl FROM counts,`total`", "SELECT * FROM bikes,TABLE_OR_VIEW_NOT_FOUND"})
  void namesAMistakeWithTheViewsAndTheirColumns(String sql, String message) {
    assertThat(query(sql).refusal(2))
        .contains(
            message,
            "counts (loop_number string, label string, total int, date date,",
            "estimated boolean)")
        .doesNotContain("Project");
  }

  @Test
  void describesAViewAndLeavesNoneInTheCallersSession() {
    assertThat(csv("DESCRIBE filled")).contains("estimated,boolean,");
    assertThat(SparkSessionExtension.session().catalog().tableExists("counts")).isFalse();
  }

  @Test
  void printsEachTypeAndKeepsTextAsText() {
    assertThat(
            csv(
                """
                SELECT null, -1, 12345678.5d, 0.0000000000, true, X'0AFF', array(1, null), map('a', 1), struct(1, 'b'),
                  DATE'2021-01-02', TIMESTAMP'2021-01-02 03:04:05', INTERVAL 2 DAYS, double('nan'), '=1+1', array(char(27))
                """))
        .containsExactly(
            ",-1,12345678.5,0.0000000000,true,0AFF,\"[1, null]\",{a -> 1},\"{1,"
                + " b}\",2021-01-02,2021-01-02 03:04:05,INTERVAL '2' DAY,NaN,'=1+1,[\\u001b]");
    assertThat(query("SELECT null AS `=a,b`", "--csv").out()).isEqualTo("\"'=a,b\"\n\"\"\n");
  }

  @Test
  void printsTwentyRowsOrAllOfThemInOrder() {
    assertThat(query("SELECT * FROM counts").err()).contains("more rows");
    assertThat(
            csv("SELECT id, id FROM range(200000) ORDER BY 1 DESC").stream()
                .map(line -> Integer.valueOf(StringUtils.substringBefore(line, ",")))
                .toList())
        .hasSize(200_000)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "\"pluie (mm)\" >= 1|'pluie (mm)'|takes backticks",
        "date >= '01/06/2024'|'01/06/2024'|as in '2024-06-01'",
        "date IN (SELECT date FROM counts WHERE date IN ('03/01/2021'))|'03/01/2021'|try_cast",
        "label = 674|'Pont'|'0674' in quotes",
        "total / (total - 50) > 1|DIVIDE_BY_ZERO|try_divide",
        "total * 2000000000 > 1|ARITHMETIC_OVERFLOW|cast to bigint",
        "make_date(2021, total, 1) = date|50|no date"
      })
  void refusesAValueThatDoesNotFitWithTheCauseAndTheWayOut(
      String condition, String cause, String advice) throws IOException {
    Path weather = Files.writeString(folder.resolve("rain.csv"), "date;pluie (mm)\n2021-01-03;2\n");

    Outcome run =
        query(
            "SELECT count(*) FROM counts JOIN w USING (date) WHERE " + condition,
            "--csv",
            "--view",
            "w=" + weather);

    assertThat(run.refusal(2)).contains(cause, advice).doesNotContain("spark.sql.ansi");
  }

  @Test
  void isOnNantesClockWhateverTheCallersZone() throws IOException {
    Path view = Files.writeString(folder.resolve("times.csv"), "t\n2024-03-31T02:30\n");
    String sql = "SELECT current_timezone(), TIMESTAMP'2024-07-01 22:30:00Z'";
    SparkSessionExtension.session().conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    try {
      assertThat(csv(sql)).containsExactly("Europe/Paris,2024-07-02 00:30:00");
      assertThat(csv(sql + ", t FROM v", "--view", "v=" + view))
          .containsExactly("Europe/Paris,2024-07-02 00:30:00,2024-03-31 02:30:00");
    } finally {
      SparkSessionExtension.session().conf().unset("spark.sql.session.timeZone");
    }
  }

  @Test
  void listsTheBuiltInNotesOfItsLoopsOnceAndThenTheUsers() throws IOException {
    Path nantes = folder.resolve("nantes");
    Job.load(
            export(
                folder,
                Stream.of("668", "9672", "8672").map(loop -> row(loop, "2021-01-01", 1)).toList()),
            nantes,
            "--format",
            "parquet")
        .exited(0);
    Path notes =
        Files.writeString(
            folder.resolve("more.csv"),
            Files.readString(Path.of("docs/nantes-notes.csv")) + "*;;;remark;;\n8672;;;street;;\n");

    Outcome run =
        Job.run(
            "query",
            "SELECT loop_number, kind, loops FROM notes",
            "--csv",
            "--quiet",
            "--target",
            nantes,
            "--notes",
            notes);

    assertThat(run.exited(0).out().lines().skip(1))
        .containsExactly(
            "0668,street,0668+0669", "9672,same-as,8672+9672", "*,remark,*", "8672,street,8672");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void warnsOfNothingInASoundQueryAndTakesACommentAfterItsEnd() {
    assertThat(
            query(
                "SELECT count(try_cast('a' AS int)) n FROM counts WHERE loop_number = 1 AND date >"
                    + " '2021-1-3' AND label != '5'; -- done"))
        .isEqualTo(new Outcome(0, "n\n0\n", ""));
  }

  @Test
  void letsAUsersViewTakeTheNameOfANewerOneAndQuotesItsColumns() throws IOException {
    Path own = Files.writeString(folder.resolve("own.csv"), "pluie (mm);n\n1;2\n");

    assertThat(query("SELECT total FROM loops", "--view", "Loops=" + own).refusal(2))
        .contains("Loops (`pluie (mm)` bigint, n bigint)", "mended (", "faults (")
        .doesNotContain(" loops (");
  }

  @Test
  void printsAPlanWholeAndOnLines() {
    assertThat(query("EXPLAIN(SELECT label, sum(total) FROM counts GROUP BY 1)").exited(0).out())
        .startsWith("== Physical Plan ==\n")
        .contains("ReadSchema")
        .doesNotContain("more characters");
  }

  @Test
  void stopsAnEndlessResultAtItsLimit() {
    assertThat(csv("SELECT * FROM range(1000000000) CROSS JOIN range(1000)", "--limit", 10_001))
        .hasSize(10_001);
  }

  @Test
  void checksAllStatementsAndThenPrintsEachForExcel() {
    assertThat(piped("SELECT 1; SELECT nothing FROM counts;").refusal(2)).contains("nothing");
    assertThat(
            piped(
                    "SELECT -1.5 `é`, '=1;2' f, min(date) d FROM mended; -- next\n"
                        + "SELECT street FROM loops;")
                .exited(0)
                .out())
        .isEqualTo("\uFEFFé;f;d\n-1,5;\"'=1;2\";2021-01-01\n\nstreet\nPont\n");
  }

  private static Outcome piped(String script) {
    InputStream usual = System.in;
    System.setIn(new ByteArrayInputStream(script.getBytes(UTF_8)));
    try {
      return query("-", "--excel");
    } finally {
      System.setIn(usual);
    }
  }

  @Test
  void joinsViewsOfEachKind() throws IOException {
    Path parquet = folder.resolve("[hours]");
    Job.load(
            Fixtures.hourlyExport(folder, hours(row("1", "2021-01-13", 3), 3)),
            parquet,
            "--grain",
            "hour",
            "--format",
            "parquet")
        .exited(0);
    Path file =
        parquet
            .resolve("date=2021-01-13")
            .resolve(Fixtures.names(parquet.resolve("date=2021-01-13")).get(0));
    Path weather =
        Files.writeString(
            folder.resolve("météo.csv"),
            "Date;Pluie (mm);Temp. (°C)\r\n13/01/2021;1,5;-0,5\r\n",
            Charset.forName("windows-1252"));

    assertThat(
            csv(
                "SELECT sum(counts.total * `Pluie (mm)`), min(`Temp. (°C)`), (SELECT count(*) FROM"
                    + " f) FROM counts JOIN d USING (date) JOIN p USING (date) JOIN w USING (date)",
                "--view",
                "d=" + table,
                "--view",
                "p=" + parquet,
                "--view",
                "f=" + file,
                "--view",
                "w=" + weather))
        .containsExactly("1800.0,-0.5,24");
    assertThat(Job.run("query", "SELECT max(hour) FROM counts", "--target", parquet).out())
        .endsWith("23\n");
  }

  @Test
  void refusesAViewThatCannotBeReadOrNamed() throws IOException {
    Path ragged = Files.writeString(folder.resolve("ragged.csv"), "a;b\n1;2\n3;4\n5;6;7\n");

    assertThat(query("SELECT 1", "--view", "v=" + ragged).refusal(3))
        .contains("line 4 has 3 cells");
    assertThat(query("SELECT 1", "--view", "v=" + folder.resolve("none")).refusal(3))
        .contains("no such file");
    assertThat(
            query("SELECT 1", "--view", "v=" + Files.createDirectory(folder.resolve("empty")))
                .refusal(3))
        .contains("Name a Delta table");
    assertThat(query("SELECT 1", "--view", "Counts=" + table).refusal(2)).contains("already");
    assertThat(query("SELECT 1", "--view", table).refusal(2)).contains("NAME=PATH");
  }

  private static List<String> csv(String sql, Object... options) {
    return query(sql, "--csv", List.of(options)).exited(0).out().lines().skip(1).toList();
  }

  private static Outcome query(String sql, Object... options) {
    return Job.run("query", sql, "--target", table, List.of(options));
  }
}
