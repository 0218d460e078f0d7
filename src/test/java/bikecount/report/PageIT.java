package bikecount.report;

import static bikecount.Fixtures.hours;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser. */
@Tag("browser")
class PageIT {
  private static final String MARKUP =
      "</script><img src=x onerror=alert(1)><!-- $1 /*{script}*/ &amp";

  private static Browser browser;

  @TempDir private Path folder;
  private Path page;

  @BeforeAll
  static void startBrowser() throws IOException {
    browser =
        new Browser(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chromium"));
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  @AfterEach
  void raisesNoErrorAndAsksForNothing() {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }

  @Test
  void drawsZoomsAndShowsALabelAsTyped() throws IOException {
    List<String> rows = new ArrayList<>(List.of(row("3", "2024-01-01", -2)));
    for (int day = 1; day <= 21; day++) {
      if (day != 15) {
        String date = "2024-01-%02d".formatted(day);
        rows.add(row("1", date, 30 * day, MARKUP, day <= 7 ? "Vacances de Noël" : "Hors Vacances"));
        rows.add(day == 20 ? Fixtures.flagged("2", date) : row("2", date, 10 * day, "", ""));
      }
    }
    load(rows);
    open(1200);

    assertThat(browser.text("#headline"))
        .endsWith("(version 0) has 39 rows of 2 loops, on 20 days: 1 Jan 2024 to 21 Jan 2024.");
    assertThat(browser.text("#periods tbody")).contains("8,440*†");
    assertThat(browser.text("#loops")).contains("0001 " + MARKUP, "0002 (no label)");
    assertThat(browser.text("#rejects")).contains("negative_total");
    assertThat(browser.text("#week")).startsWith("Mon\n240 in term\n30 in holidays");
    // The mean and its 7-day average on the 4th, and the gap on the 15th.
    assertThat(
            browser.evaluate(
                "[3, 14].flatMap((day) => [trafficChart.data[1][day], trafficChart.data[2][day]])"))
        .hasToString("[80,80,null,null]");
    assertThat(colours("#traffic canvas")).contains("11,101,116", "251,239,211");
    assertThat(colours("#coverage")).contains("125,183,193", "221,82,56");

    browser.mouse("mouseMoved", "#coverage", 0.5);
    assertThat(browser.text("#tip")).startsWith("0001 " + MARKUP);

    browser.evaluate("document.querySelector('#loops a').click()");
    assertThat(browser.evaluate("location.hash").asText()).isEqualTo("#loop=0001");
    assertThat(browser.evaluate("trafficChart.data[1][3]").asInt()).isEqualTo(120);
    browser.mouse("mouseMoved", ".u-over", 0.25);
    assertThat(browser.text("#tip")).contains("6 Jan 2024", MARKUP, "180 bikes");

    browser.mouse("mousePressed", ".u-over", 0.25);
    browser.mouse("mouseMoved", ".u-over", 0.75);
    browser.mouse("mouseReleased", ".u-over", 0.75);
    assertThat(
            browser
                .evaluate(
                    "Math.round((trafficChart.scales.x.max - trafficChart.scales.x.min) / 86400)")
                .asInt())
        .isEqualTo(10);
    assertThat(browser.evaluate("document.images.length").asInt()).isZero();
  }

  @Test
  void followsTheLoopInTheAddressThroughTheHoursAndByKeyboard() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int day = 1; day <= 7; day++) {
      rows.add(hours(row("1", "2024-01-0" + day, 9), 0, 9));
      rows.add(hours(row("2", "2024-01-0" + day, 0, MARKUP, ""), 0, 0, day < 4 ? 50 : 0));
    }
    Job.load(Fixtures.hourlyExport(folder, rows), folder.resolve("table"), "--grain", "hour")
        .exited(0);

    open(375);

    assertThat(browser.text("#verdict")).contains("too few pairs");
    assertThat(browser.text("#stopped")).contains("0002 " + MARKUP, "Dead since 4 Jan 2024");
    assertThat(colours("#coverage")).contains("75,63,114");
    assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt()).isEqualTo(375);
    browser.evaluate("location.hash = 'loop=0001'");
    assertThat(browser.text("#peak")).isEqualTo("0001 Pont: the busiest hour starts at 01:00.");
    assertThat(browser.evaluate("hoursChart.data[2].slice(0, 3)")).hasToString("[0,9,0]");
    browser.evaluate("document.querySelector('#stopped a').click()");
    assertThat(browser.text("#peak")).endsWith("02:00.");
    browser.evaluate(
        "document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowLeft'}))");
    assertThat(browser.text("#tip")).contains("Dead spell");
  }

  @Test
  void answersEachQuestionForTheExampleOnAPhoneAndByKeyboard() throws IOException {
    Job.load("docs/example/made-up-counts.csv.gz", folder.resolve("table"), "--format", "parquet")
        .exited(0);
    List<String> places = Files.readAllLines(Path.of("docs/example/made-up-locations.csv"));
    open(
        375,
        "--locations",
        Files.write(folder.resolve("places.csv"), places.subList(0, places.size() - 1)));

    assertThat(browser.text("#verdict"))
        .startsWith("The 7 steady loops counted 4.0% more bikes in 2024");
    assertThat(browser.text("#basis"))
        .isEqualTo("Over all 8 loops, of which 1 shifted, the change is +14.2%.");
    assertThat(browser.text("#years")).contains("only 31 Oct to 31 Dec");
    assertThat(browser.text("#shifted"))
        .contains("9003 Made-up Avenue vers Nord", "against the other loops");
    assertThat(browser.text("#periods tbody tr:last-child"))
        .as("2022, which is not whole")
        .contains("*", "% est.");
    assertThat(browser.text("#unplaced")).endsWith("9008 Made-up Towpath vers Sud.");
    assertThat(
            browser
                .evaluate(
                    "[...document.querySelectorAll('#map .name')].map((name) =>"
                        + " name.textContent).sort().join()")
                .asText())
        .isEqualTo("Made-up Avenue,Made-up Bridge,Made-up Quay,Made-up Towpath");
    assertThat(browser.evaluate("document.querySelector('#scale').textContent").asText())
        .isEqualTo("500 m, north is up");
    assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt()).isEqualTo(375);

    browser.evaluate("document.querySelector('#map a[href=\"#loop=9002\"]').focus()");
    browser.pressEnter();

    assertThat(browser.text("#totals-of")).contains("9002 Made-up Bridge vers Sud");
    assertThat(browser.text("#periods tbody tr:first-child td:nth-of-type(7)"))
        .as("June, with its outage")
        .containsPattern("[67]\\d% est.");
    assertThat(browser.text("#here")).contains("9001", "9002", "OpenStreetMap");
    assertThat(browser.evaluate("document.activeElement.getAttribute('href')").asText())
        .isEqualTo("#loop=9002");

    browser.evaluate("document.querySelector('#shifted a').click()");
    assertThat(browser.text("#basis")).contains("In 2024 it shifted by +");
  }

  @Test
  void fitsOneDayOnAPhone() throws IOException {
    load(List.of(row("1", "2024-01-01", 12, "x".repeat(150), "")));
    open(375);

    assertThat(browser.text("#headline")).endsWith("1 day: 1 Jan 2024.");
    assertThat(colours("#traffic canvas")).contains("11,101,116");
    assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt()).isEqualTo(375);
  }

  @Test
  void saysThatAnEmptyTableIsEmpty() throws IOException {
    load(List.of(row("1", "2024-01-01", 12)));
    load(List.of(Fixtures.flagged("1", "2024-01-01")));
    open(1200);

    assertThat(browser.text("body"))
        .contains("no counts to draw", "No row was rejected")
        .doesNotContain("NaN", "undefined", "Traffic over time");
  }

  private void load(List<String> rows) throws IOException {
    Job.load(Fixtures.export(folder, rows), folder.resolve("table"), "--force").exited(0);
  }

  /** Opens the table's report, with all of its folded parts open. */
  private void open(int width, Object... options) {
    page = folder.resolve("page.html");
    Job.run("report", "--target", folder.resolve("table"), "--output", page, List.of(options))
        .exited(0);
    browser.open(page, width);
    browser.evaluate("document.querySelectorAll('details').forEach((part) => (part.open = true))");
  }

  /** Each opaque colour on a canvas, as "red,green,blue". */
  private static List<String> colours(String canvas) {
    String script =
        """
        {
          const canvas = document.querySelector('%s');
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const seen = new Set();
          for (let i = 0; i < data.length; i += 4) if (data[i + 3] === 255) seen.add(data.slice(i, i + 3).join());
          return [...seen].join(' ');
        }\
        """;
    return List.of(browser.evaluate(script.formatted(canvas)).asText().split(" "));
  }
}
