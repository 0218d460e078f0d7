package bikecount.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Getting around the page and its maps, by finger, mouse and keyboard. */
class NavigationIT extends PageTestBase {
  private static final String CENTRE = "maps.map.map.getCenter().toString()";

  @ParameterizedTest
  @ValueSource(strings = {"map", "repairs-map"})
  void letsNoMarkerHideAnotherOnAPhone(String map) {
    open(troubled, "", 375, "en");
    browser.evaluate("byId('" + map + "-everywhere')?.click()");

    JsonNode reachable =
        browser.evaluate(
            """
            { byId('%s').scrollIntoView();
              return [...byId('%1$s').querySelectorAll('.spot a')].map((link) => {
                const { x, y } = link.getBoundingClientRect();
                return [5, 11, 17].every((inset) => document.elementFromPoint(x + inset, y + inset) === link);
              }); }
            """
                .formatted(map));

    assertThat(reachable).hasSizeGreaterThan(2).allMatch(JsonNode::asBoolean);
  }

  @Test
  void scrollsThePageWhenAFingerSwipesOverTheMap() {
    open(troubled, "", 375, "en");
    String centre = browser.evaluate(CENTRE).asText();

    browser.swipeUp("#map .map", 200);

    assertThat(
            browser
                .evaluate("document.querySelector('#map .map').getBoundingClientRect().top")
                .asInt())
        .isLessThan(100);
    assertThat(browser.evaluate(CENTRE).asText()).isEqualTo(centre);
  }

  @Test
  void onlyMovesTheMapWhenItIsDraggedByAMarker() {
    open(troubled, "", 1200, "en");
    String centre = browser.evaluate(CENTRE).asText();

    browser.drag("#map-spot-2", 60);
    browser.await("!document.querySelector('.leaflet-pan-anim')");

    assertThat(browser.evaluate(CENTRE).asText()).isNotEqualTo(centre);
    assertThat(browser.evaluate("location.hash").asText()).doesNotContain("street=");

    browser.evaluate("void maps.map.map.setView([47.2, -1.55], 13, { animate: false })");
    browser.drag("#map-spot-2", 0);
    assertThat(browser.evaluate("location.hash").asText()).contains("street=");
  }

  @Test
  void followsALinkThatIsClickedJustAsTheScrollingIsRemembered() {
    open(troubled, "", 1200, "en");

    browser.evaluate("{ document.querySelector('#ranking a').click(); followScrolling(); }");

    assertThat(browser.evaluate("Math.round(byId('street').getBoundingClientRect().top)").asInt())
        .isZero();
  }

  @Test
  void givesTheFocusBackToTheLinkOnBack() {
    open(troubled, "", 1200, "en");
    browser.press("#repairs li:nth-child(3) a", "Enter");

    browser.back();

    assertThat(browser.evaluate("document.activeElement.textContent").asText())
        .isEqualTo("Haudaudine northward (0003)");
  }

  @Test
  void keepsTheSectionThatIsBeingReadInTheAddress() {
    open(troubled, "street=0007", 1200, "en");

    browser.evaluate("byId('hours').scrollIntoView()");
    browser.await("location.hash.includes('hours')");

    assertThat(browser.evaluate("location.hash").asText()).isEqualTo("#street=0007&section=hours");
  }

  @Test
  void leadsFromARepairToTheYearOfItsFault() {
    open(troubled, "period=2022", 1200, "en");

    browser.press("#repairs li:nth-child(3) a", "Enter");

    assertThat(browser.text("#days figcaption"))
        .isEqualTo("Haudaudine northward (0003): bikes a day, 2024");
  }

  @Test
  void takesALoopForTheOneThatItIsTheSameAsAndShowsAnUnknownOnesWarning() {
    open(troubled, "loop=8672", 1200, "en");
    assertThat(browser.text("#street")).startsWith("Kennedy eastward (0007)");

    browser.open(troubled, "loop=8673&section=hours", 375, "en");
    assertThat(
            browser
                .evaluate("document.querySelector('#hours .notice').getBoundingClientRect().top")
                .asInt())
        .isBetween(0, 100);
  }

  @Test
  void bringsTheBestMatchIntoSight() {
    open(troubled, "", 375, "en");
    assertThat(
            browser
                .evaluate(
                    "{ byId('ranking').style.maxHeight = '90px'; return byId('ranking').scrollTop ="
                        + " 80; }")
                .asInt())
        .isEqualTo(80);

    browser.type("#find", "ma");

    assertThat(browser.evaluate("byId('ranking').scrollTop").asInt()).isZero();
  }
}
