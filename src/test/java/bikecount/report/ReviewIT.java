package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The yearly review, and the caveats that go with each figure on the screen, in a file and on
 * paper.
 */
class ReviewIT extends PageTestBase {
  private static final String CREDIT = "Nantes Métropole, under the Open Database License (ODbL)";

  @Test
  void sortsAYearsStreetsAndPutsEachDoubtBesideItsChange() {
    open(troubled, "", 1200, "en");

    browser.select("sort", "change");
    assertThat(StringUtils.normalizeSpace(browser.text("#ranking")))
        .containsSubsequence(
            "Kennedy", "▲ +10% against 2023", "Haudaudine ⚠ sensor fault", " 0% against 2023")
        .containsPattern(
            "Pirmil .* \\+84% against 2023 after a step .* Madeleine .* −50% against 2023, over 11"
                + " months after a step")
        .doesNotContain("=");
    assertThat(
            browser
                .evaluate("[...document.querySelectorAll('#map .spot a')].map((one) => one.title)")
                .toString())
        .contains("Madeleine · Change in doubt · −50%, after a step · Sensor fault");

    browser.select("sort", "name");
    browser.select("year", "2023");
    assertThat(browser.text("#ranking"))
        .containsSubsequence("Bonduelle", "too few months", "Ceineray", "Tabarly");
    assertThat(browser.evaluate("location.hash").asText())
        .isEqualTo("#section=streets&year=2023&sort=name");
  }

  @Test
  void savesTheFiguresOfStreetYearsWithTheirSource() throws IOException {
    open(troubled, "year=2024", 1200, "en");
    String sql =
        """
        SELECT street_id, street, latitude, longitude, bikes, days, round(100 * estimated_bikes / bikes, 1), working_day,
          compared_a_day, against_a_day, against_year, round(100 * change, 1), months
        FROM street_years WHERE year = 2024
        """;
    List<String> rows =
        Job.run("query", sql, "--csv", "--target", troubled.resolveSibling("table"))
            .out()
            .lines()
            .skip(1)
            .toList();

    List<String> saved = Files.readAllLines(browser.save("#review-csv", folder));

    assertThat(saved.get(0))
        .endsWith("Change (%),Months compared,Doubt,Busiest hour of a working day,Source");
    assertThat(rows)
        .hasSize(7)
        .allSatisfy(
            row ->
                assertThat(saved).anyMatch(line -> line.startsWith(row.replace(".0,", ",") + ",")));
    assertThat(saved.subList(1, saved.size()))
        .hasSize(8)
        .allMatch(line -> line.contains(CREDIT))
        .anyMatch(line -> line.matches("0005,Pirmil,.*,after a step,0,.*"));
  }

  @Test
  void savesItsHeadingsInFrench() throws IOException {
    open(troubled, "", 1200, "fr");

    assertThat(browser.save("#review-csv", folder))
        .content(UTF_8)
        .startsWith("\uFEFFIdentifiant de la rue;Rue;Latitude;")
        .contains(";47,2;-1,55;");
  }

  @Test
  void saysWhatWasComparedAndAgainstWhichYear() {
    open(troubled, "street=0001", 1200, "en");

    assertThat(browser.text("#summary"))
        .contains(
            "In 2024 it had 920 bikes a day, against 1,840 bikes in 2023: a change of −50%.",
            "Both figures are for one direction only: southward (0002).");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "street=0005|months|From March 2024 on, its level differs by +100%",
        "street=0005|days|only one direction counted",
        "street=0001&period=2024|months|Both figures are for one direction only",
        "street=0007&period=2023|months|Both figures cover only October to December",
        "street=0005|hourly|From March 2024 on",
        "base=2022|index|2022 has only October to December",
        "|map|Change in doubt",
        "|coverage|Counted but not believed"
      })
  void writesTheCaveatsAndTheCreditOnAPicture(String view, String figure, String caveat)
      throws IOException {
    open(troubled, Objects.toString(view, ""), 1200, "en");
    browser.evaluate(
        "{ const pen = CanvasRenderingContext2D.prototype, { fillText } = pen; window.written = [];"
            + " pen.fillText = function (...all) { written.push(all[0]); fillText.apply(this, all);"
            + " }; }");

    browser.save("#" + figure + "-png", folder);

    assertThat(browser.evaluate("written.join(' ')").asText()).contains(caveat, CREDIT);
  }

  @ParameterizedTest
  @ValueSource(ints = {375, 1200})
  void printsAllOfItAndKeepsTheReadersPlace(int width) throws IOException {
    browser.open(troubled, "street=0009", width, "en");
    assertThat(browser.evaluate("byId('source').getBoundingClientRect().bottom + scrollY").asInt())
        .isLessThan(200);
    browser.type("#find", "pirmil");
    int top = browser.evaluate("scrollY").asInt();

    List<String> pages = browser.print();

    assertThat(pages.get(0)).contains(CREDIT, "Each street weighs the same.");
    assertThat(String.join(" ", pages))
        .containsSubsequence(
            "Ceineray",
            "Remark 600",
            "What needs repair?",
            "last counted on",
            "Rows read",
            "These sums show no trend",
            "uPlot");
    assertThat(pages).hasSizeGreaterThan(7);
    assertThat(
            browser
                .evaluate("[scrollY, byId('method').open, document.activeElement.id].join()")
                .asText())
        .isEqualTo(top + ",false,find");
    assertThat(browser.text("#ranking")).doesNotContain("Ceineray");
  }

  @Test
  void tellsCountedFromNotBelievedAndSilent() throws IOException {
    open(troubled, "", 1200, "en");

    assertThat(browser.save("#coverage-csv", folder))
        .content(UTF_8)
        .contains(
            "Month,Counted (days),Counted but not believed (days),Silent (days)",
            "Haudaudine northward (0003),2024-10,0,31,0",
            "Madeleine northward (0001),2024-12,9,0,22");
  }

  @Test
  void givesTheHoursTheDatesThatTheyHaveTheirStepAndTheirDirections() {
    open(troubled, "street=0005&period=all", 1200, "en");
    assertThat(browser.text("#hours"))
        .contains(
            "by hour, from 1 July 2023 to 31 December 2024",
            "From March 2024 on, its level differs");
    assertThat(
            browser
                .evaluate("[...byId('hours-period').options].map((one) => one.value).join()")
                .asText())
        .isEqualTo("2023,2024,all");

    open(troubled, "street=0007&period=2022", 1200, "en");
    browser.press("#hours-direction-1", "Enter");
    assertThat(browser.text("#hours"))
        .contains("Kennedy westward (0008)", "There are no hours for 2022");
    assertThat(browser.evaluate("location.hash").asText()).startsWith("#loop=0008&section=hours");
  }

  @Test
  void describesARepairWithItsFirstDateItsPlaceAndFiguresThatAgree() throws IOException {
    open(troubled, "", 1200, "en");

    assertThat(browser.text("#repairs"))
        .contains(
            "Haudaudine northward (0003) has counted too few bikes again since 14 December 2024,"
                + " after first failing on 1 September 2024. It should count about 880 bikes on a"
                + " usual day. Over the fault, it has missed 80% of its bikes. See it on"
                + " OpenStreetMap",
            "Mauves (0006) last counted on 31 March 2023.");
    assertThat(browser.save("#repairs-map-csv", folder))
        .content(UTF_8)
        .contains("(0003),2024-12-14,2024-12-31,880,");
  }

  @Test
  void keepsEachYearsColourOnItsEstimatedMonths() {
    open(troubled, "street=0007", 1200, "en");

    assertThat(
            browser.evaluate(
                "[3, 8].map((ring) => charts.drawn[2].data[ring][4] > 0 &&"
                    + " charts.drawn[2].series[ring].points.stroke())"))
        .hasToString("[\"#8a94a6\",\"#0b6574\"]");
  }

  @Test
  void showsAllNotesThatFitAndWarnsOfTheRest() throws IOException {
    open(troubled, "street=0009", 1200, "en");
    assertThat(browser.text("#notes").lines()).hasSize(TroubledCity.REMARKS);

    Job.load(
            Fixtures.export(folder, Fixtures.row("1", "2024-01-01", 5)),
            folder.resolve("table"),
            "--format",
            "parquet")
        .exited(0);
    Stream<String> lines =
        IntStream.range(0, 9_000).mapToObj(number -> "1;remark;" + number + " é".repeat(240));
    Files.write(
        folder.resolve("table.notes.csv"),
        Stream.concat(Stream.of("loop;kind;comment"), lines).toList());
    Path page = folder.resolve("page.html");

    assertThat(
            Job.run("report", "--target", folder.resolve("table"), "--output", page)
                .exited(0)
                .err())
        .containsPattern("no room for the last 3,\\d{3} notes");
    assertThat(Files.size(page)).isLessThan(5_000_000);
    open(page, "", 1200, "en");
    assertThat(browser.text("#notes-left-out"))
        .containsPattern("no room for the last 3,\\d{3} notes");
  }
}
