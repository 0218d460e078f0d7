package bikecount.report;

import static bikecount.Fixtures.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Job;
import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's answers, in real browsers. */
class PageIT extends PageTestBase {
  private static final String MARKUP = "=1+1</script><img src=x onerror=alert(1)> $1 /*{script}*/";

  @Test
  void answersTheFiveQuestionsInEnglish() {
    open(example, "", 1200, "de-DE,en-US");

    assertThat(browser.text("#growth"))
        .containsPattern(
            "In 2024, cycling was \\d% higher than in 2023 \\(between \\d% and \\d+%\\)\\.");
    assertThat(browser.text("#ranking"))
        .containsSubsequence(
            "Made-up Bridge", "Made-up Avenue", "after a step", "Made-up Square", "sensor fault");
    assertThat(browser.text("#streets")).contains("Not on the map: Made-up Lane.");
    assertThat(browser.text("#month-sums"))
        .containsPattern(
            "July\\s+\\d\\d,\\d{3}\\s+(\\S+ estimated\\s+)?\\d\\d,\\d{3}\\s+\\d\\d,\\d{3}"
                + " estimated\\s+fault");
    assertThat(browser.text("#peaks"))
        .containsPattern(
            "working days, the busiest hour starts at 18:00. At the weekend, the busiest hour"
                + " starts at 16:00");
    assertThat(browser.text("#repairs ol"))
        .startsWith(
            "Made-up Square northward (9009) has counted too few bikes since 9 December 2024")
        .doesNotContain("9001");
    assertThat(browser.text("#data")).contains("The record day is", "The count is below zero");
  }

  @Test
  void speaksFrenchOnAPhoneWithTheCurveOnItsFirstScreen() {
    open(example, "", 375, "fr-CA");

    assertThat(browser.text("#growth"))
        .containsPattern("En 2024, le trafic vélo est supérieur de \\d % à celui de 2023");
    assertThat(browser.text("#data"))
        .contains("de 6 rues, du 1er novembre 2022 au 31 décembre 2024");
    assertThat(browser.text("#summary")).containsPattern("\\d \\d{3} vélos par jour");
    assertThat(browser.evaluate("byId('index-plot').getBoundingClientRect().bottom").asInt())
        .isBetween(400, 667);
    assertThat(
            browser
                .evaluate(
                    "[...document.querySelectorAll('#map .spot a')].map((one) =>"
                        + " one.ariaLabel).join()")
                .asText())
        .startsWith("1. Made-up Bridge · En hausse · +6")
        .contains("3. Made-up Square · En hausse · +5\u00a0% · Capteur en panne");

    browser.press("#language", "Enter");

    assertThat(browser.text("h1")).isEqualTo("Cycling in Nantes");
    assertThat(browser.evaluate("location.hash + document.documentElement.lang").asText())
        .isEqualTo("#lang=enen");
  }

  @Test
  void hasEveryWordInBothLanguages() {
    open(example, "lang=fr", 1200, "en");
    String keys =
        "{ const keys = (all) => Object.entries(all).flatMap(([key, word]) => typeof word ==="
            + " 'object' ? keys(word).map((one) => key + '.' + one) : word ? [key + ':' +"
            + " (word.call ? word.length : '')] : []); return keys(%s); }";

    assertThat(browser.evaluate(keys.formatted("FRENCH")))
        .hasSizeGreaterThan(100)
        .isEqualTo(browser.evaluate(keys.formatted("ENGLISH")));
    assertThat(
            browser.evaluate(
                "[...new Set(document.scripts[2].text.match(/(?<=words\\.)\\w+/g))].filter((key) =>"
                    + " !ENGLISH[key])"))
        .isEmpty();
  }

  @Test
  void keepsEachChoiceInTheAddressSoThatBackUndoesOne() {
    open(example, "lang=fr&base=2024", 375, "en");
    assertThat(browser.text("#growth"))
        .contains("En 2023, le trafic vélo est inférieur", "base 100 en 2024");

    browser.type("#find", "AVÉNUE");
    browser.press("#find", "Enter");
    assertThat(browser.text("#street"))
        .startsWith("Made-up Avenue\n")
        .contains("À partir de février 2024, le niveau a changé de +3");
    browser.press("#direction-1", "Enter");
    browser.select("period", "2023");
    assertThat(browser.evaluate("location.hash").asText())
        .isEqualTo("#loop=9004&section=street&period=2023&base=2024&lang=fr");
    assertThat(browser.evaluate("document.activeElement.id").asText()).isEqualTo("direction-1");
    browser.press("#days-plot", "ArrowRight");
    assertThat(browser.text("#days .reading")).startsWith("1er janvier 2023 · ");

    browser.back();

    assertThat(browser.text("#days figcaption"))
        .isEqualTo("Made-up Avenue vers le sud (9004) : vélos par jour, 2024");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fr|Année;Indice;Borne basse|2024;10\\d,\\d;",
        "en|Year,Index,Low|2024,10\\d\\.\\d,"
      })
  void savesAChartsFiguresForTheReadersExcel(String language, String header, String row)
      throws IOException {
    open(example, "", 1200, language);

    assertThat(browser.save("#index-csv", folder))
        .content(UTF_8)
        .startsWith("\uFEFF" + header)
        .containsPattern(row);
  }

  @ParameterizedTest
  @ValueSource(strings = {"index", "map", "days", "coverage"})
  void savesAChartAsAPicture(String chart) throws IOException {
    open(example, "", 1200, "en");

    BufferedImage picture = ImageIO.read(browser.save("#" + chart + "-png", folder).toFile());

    assertThat(picture.getWidth()).isEqualTo(1864);
    assertThat(
            picture.getRGB(
                0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
        .as("the page's main colour")
        .contains(0xff0b6574);
  }

  @Test
  void showsAWeekWithALabelAsTypedAndFindsALoopWithoutItsZero() throws IOException {
    Path page =
        pageOf(
            IntStream.rangeClosed(1, 7)
                .boxed()
                .flatMap(
                    day ->
                        Stream.of(
                            row("674", "2024-01-0" + day, 30, MARKUP, ""),
                            row("2", "2024-01-0" + day, 90, "x".repeat(150), "")))
                .toList());

    open(page, "loop=674", 375, "en");

    assertThat(browser.text("#street h2")).isEqualTo(MARKUP + " (0674)");
    assertThat(browser.text("body")).contains("too few streets", "too few loops or days");
    assertThat(browser.evaluate("document.images.length").asInt()).isZero();
    assertThat(browser.save("#coverage-csv", Files.createDirectory(folder.resolve("saved"))))
        .content(UTF_8)
        .contains("\n'" + MARKUP);
    browser.evaluate("location.hash = 'loop=675&base=x&period=x&section=x&lang=x'");
    assertThat(browser.text("#street")).startsWith("This page has no loop or street “675”.");
  }

  @Test
  void saysThatAnEmptyTableIsEmpty() throws IOException {
    Job.load(Fixtures.export(folder, row("1", "2024-01-01", 12)), folder.resolve("table"))
        .exited(0);

    open(pageOf(List.of(Fixtures.flagged("1", "2024-01-01"))), "", 1200, "en");

    assertThat(browser.text("body")).contains("no counts to draw", "No row was rejected");
  }

  @ParameterizedTest
  @CsvSource({"200,200,false", "200,404,false", "503,503,true"})
  void asksForTilesOnlyWhenToldToAndSaysIfNoneComes(int even, int odd, boolean failure) {
    statusOfTile = number -> number % 2 == 0 ? even : odd;
    open(example, "", 375, "en");
    assertThat(browser.requests()).hasSize(1);
    assertThat(browser.text("#map-tiles")).contains("contacts IGN");

    browser.press("#map-tiles", "Enter");
    browser.await("!maps.map.tiles.isLoading()");

    assertThat(browser.text("#map").contains("could not be loaded")).isEqualTo(failure);
    assertThat(browser.requests().get(1))
        .startsWith("http://127.0.0.1:")
        .containsPattern("PLANIGNV2&TILEMATRIX=\\d+&TILEROW=\\d+&TILECOL=\\d+$");
    assertThat(browser.text("#map a[href^=\"https://cartes.gouv.fr\"]")).isEqualTo("Plan IGN");
    open(example, "", 375, "en");
  }

  @Test
  void putsEachCounterAtItsPlaceAndKeepsTheExtentThatTheKeysGave() {
    open(example, "", 375, "en");
    String centre = "maps.map.map.getCenter().lng";
    assertThat(
            browser
                .evaluate(
                    "{ const { x, y } = byId('map-spot-0').getBoundingClientRect(); return"
                        + " maps.map.map.mouseEventToLatLng({ clientX: x + 11, clientY: y + 11"
                        + " }).distanceTo([47.207, -1.549]); }")
                .asDouble())
        .isLessThan(20);
    double first = browser.evaluate(centre).asDouble();
    browser.press("#map .map", "ArrowRight");
    browser.await(centre + " > " + first + " && !document.querySelector('.leaflet-pan-anim')");
    browser.evaluate("byId('map-spot-2').focus()");
    double moved = browser.evaluate(centre).asDouble();

    browser.press("#map-spot-2", "Enter");

    assertThat(browser.text("#street h2")).isEqualTo("Made-up Square");
    assertThat(browser.evaluate(centre).asDouble()).isEqualTo(moved).isGreaterThan(first);
    assertThat(browser.text("#map .leaflet-control-scale")).matches("\\d+ k?m");
  }

  @ParameterizedTest
  @ValueSource(ints = {375, 1200})
  void keepsTheReadersPlaceForANewPeriodAndReturnsToItOnBack(int width) {
    open(example, "", width, "en");
    String top = "Math.round(byId('hours-period').getBoundingClientRect().top)";
    browser.evaluate("scrollTo(0, scrollY + " + top + " - 200)");
    int spot = browser.evaluate("scrollY").asInt();

    browser.select("hours-period", "2023");

    assertThat(browser.text("#hours"))
        .contains("mean bikes by hour, from 1 January 2023 to 31 December 2023")
        .containsPattern("rest on 3\\d\\d days");
    assertThat(browser.evaluate(top).asInt()).isBetween(199, 201);
    assertThat(browser.evaluate("location.hash").asText()).isEqualTo("#section=hours&period=2023");
    browser.back();
    assertThat(browser.evaluate("scrollY").asInt()).isEqualTo(spot);
  }

  @Test
  void goesToAStreetByOneOfItsLoopsAgainOnASecondClickAndToTheRecordsYear() {
    open(example, "street=9003&period=2022", 1200, "en");
    assertThat(browser.text("#street h2")).isEqualTo("Made-up Avenue");

    for (int click = 0; click < 2; click++) {
      browser.press("#record a", "Enter");
      assertThat(browser.evaluate("byId('street').getBoundingClientRect().top").asInt()).isZero();
    }
    assertThat(browser.text("#record"))
        .contains(StringUtils.right(browser.text("#days figcaption"), 4))
        .doesNotContain("2022");
  }

  @Test
  void showsANoteAndWhatWasCountedOnAReplacedDayAndRunsToTheLastDate() {
    open(example, "street=9011", 1200, "en");
    assertThat(browser.text("#notes"))
        .isEqualTo("Street closed, from 4 March 2024 to 29 March 2024: Made-up roadworks");
    assertThat(reading("2024-03-05")).endsWith("Made-up roadworks");

    open(example, "street=9001", 1200, "en");
    assertThat(reading("2024-07-02"))
        .containsPattern(
            "[\\d,]+ estimated · The loop northward counted \\d{3}, which is far from");

    open(awkward, "loop=0005", 1200, "en");
    assertThat(reading("2024-12-31")).isEqualTo("31 December 2024 · No data");
    assertThat(browser.text("#repairs li"))
        .containsPattern("It should count about \\d+ bikes on a usual day");
  }

  @Test
  void letsNoEstimatePassForACountAndRanksNoStreetOnOneWeek() {
    open(awkward, "street=0003", 1200, "en");

    assertThat(browser.text("#ranking").replaceAll("\\s+", " "))
        .contains(
            "50 Otages (Jean Bart)",
            "50 Otages (Port Communeau)",
            "Prairie de Mauves one counter",
            "Bd Malakoff only one direction counted, towards Gare")
        .containsPattern(
            "Calvaire [\\d,]+ 4\\d% estimated 0% against 2023, over 7 months much is estimated")
        .containsPattern("– Pont Haudaudine .* too few days counted");
    assertThat(browser.text("#summary")).containsPattern("4\\d% are estimated");
    assertThat(browser.text("#months .key")).contains("Estimated");
    assertThat(browser.evaluate("charts.drawn[2].data[7].slice(0, 7)"))
        .as("the solid line of 2024")
        .filteredOn(JsonNode::isNull)
        .hasSize(5);
    assertThat(browser.text("#month-sums"))
        .containsPattern("March\\s+[\\d,]+\\s+[\\d,]+\\s+all estimated")
        .contains("from 1 Jan to 31 Dec, 366 days");
    assertThat(browser.text("#flagged"))
        .contains("Rows read by the last load: ")
        .endsWith(": 1 (0.01%).");
    assertThat(browser.evaluate("document.querySelector('#map .spot a').title").asText())
        .startsWith(AwkwardCity.MARKUP);
  }

  @Test
  void saysAboutTheSameAndMarksOnlyABaseYearThatIsPartial() {
    open(awkward, "base=2022", 1200, "en");

    assertThat(browser.text(".quote")).isEqualTo("In 2024, cycling was about the same as in 2023.");
    assertThat(browser.text("#compared"))
        .isEqualTo(
            "2022 has only October to December, so each year is compared with it over those"
                + " months.");
    assertThat(browser.evaluate("charts.drawn[0].data[6]")).hasToString("[100,null,null]");
  }

  @Test
  void savesAllYearsMonthsWhenItDrawsThem() throws IOException {
    open(awkward, "period=all", 1200, "en");

    assertThat(Files.readAllLines(browser.save("#months-csv", folder)))
        .hasSize(28)
        .element(1)
        .asString()
        .startsWith("2022-10,");
    assertThat(browser.text("#month-sums"))
        .containsPattern("2022\\s+[\\d,]+\\s+from 1 Oct to 31 Dec, 92 days");
  }

  @ParameterizedTest
  @CsvSource({
    "rue du Calvaire,Calvaire",
    "cours des 50 otages,50 Otages (Jean Bart)",
    "boulevard Malakoff,Bd Malakoff",
    "haudaudine pont,Pont Haudaudine",
    "otages communeau,50 Otages (Port Communeau)"
  })
  void findsAStreetWordByWord(String typed, String street) {
    open(awkward, "", 1200, "fr");

    browser.type("#find", typed);

    assertThat(browser.text("#ranking a")).isEqualTo(street);
  }

  /** What the chart of days says when the pointer is on this date. */
  private static String reading(String date) {
    browser.evaluate(
        "charts.drawn[1].setCursor({ left: charts.drawn[1].valToPos(dayOf('"
            + date
            + "'), 'x'), top: 1 })");
    return browser.text("#days .reading");
  }

  @Test
  void opensInFirefox() throws IOException {
    open(example, "lang=fr", 1200, "en");
    Path profile = Files.createDirectory(folder.resolve("profile"));
    Files.write(
        profile.resolve("user.js"),
        Stream.of("browser.dom.window.dump.enabled", "network.dns.disabled")
            .map("user_pref('%s', true);"::formatted)
            .toList());
    String quote = "document.querySelector('.quote').textContent";
    Path copy =
        Files.writeString(
            folder.resolve("copy.html"),
            Files.readString(example)
                + "<script>dump(%s + charts.drawn.length + ' charts, ' + document.querySelectorAll('.spot a').length + ' circles')</script>"
                    .formatted(quote));
    ProcessBuilder firefox =
        Child.command(
            "firefox-esr",
            "--headless",
            "--offline",
            "--profile",
            profile,
            "--screenshot",
            folder.resolve("page.png"),
            copy.toUri() + "#lang=fr");
    firefox.environment().put("HOME", folder.toString());

    assertThat(Child.run(firefox).exited(0).out())
        .contains(browser.evaluate(quote).asText() + "4 charts, 6 circles");
  }

  private Path pageOf(List<String> rows) throws IOException {
    Job.load(Fixtures.export(folder, rows), folder.resolve("table"), "--force").exited(0);
    return report(folder);
  }
}
