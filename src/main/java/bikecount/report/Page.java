package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import bikecount.analysis.HourProfile;
import bikecount.io.Json;
import bikecount.model.Placement;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The HTML page: one file, with its styles, scripts and figures inside. The scripts get this record
 * as JSON, and only draw it.
 *
 * @param version null for a table without versions
 * @param hours by street and by loop, or null without a table by hour
 * @param base the index's base year when the page opens, or null if there is no index
 * @param placement null for a page without a map
 * @param rejects the rows of the table's rejects file by reason, or null if it has no such file
 * @param flagged the rows that the last load left out as flagged, if the table's history has them
 */
public record Page(
    String table,
    @Nullable Long version,
    @JsonUnwrapped Overview overview,
    @Nullable Map<String, Map<String, HourProfile>> hours,
    @Nullable Integer base,
    @Nullable Placement placement,
    @Nullable Map<String, Long> rejects,
    @Nullable Long flagged) {
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String MAPS = "/META-INF/resources/webjars/leaflet/1.9.4/";
  private static final String IGN = "https://data.geopf.fr";
  private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");
  private static final Map<String, Integer> MAX_TEXTS =
      Map.of("label", 60, "street", 60, "name", 60, "direction", 60, "value", 60, "comment", 500);
  private static final int MAX_LISTED = 500;
  private static final int MAX_BYTES = 4_500_000;

  /** In the order in which they run. */
  private static final List<String> SCRIPTS =
      List.of(
          "words-en",
          "words-fr",
          "language",
          "dom",
          "address",
          "saving",
          "chart",
          "growth",
          "map",
          "ranking",
          "traffic",
          "street",
          "repairs",
          "data",
          "main");

  public String html() throws IOException {
    StringBuilder script = new StringBuilder("\"use strict\";\n");
    for (String part : SCRIPTS) {
      script.append(resource(part + ".js"));
    }
    Map<String, String> parts =
        Map.of(
            "styles",
            resource(CHARTS + "dist/uPlot.min.css")
                + resource(MAPS + "dist/leaflet.css")
                + resource("page.css"),
            "library",
            library(CHARTS, "uPlot.iife.min.js") + library(MAPS, "leaflet.js"),
            "tiles",
            System.getProperty("bikecount.tiles", IGN),
            "script",
            script.toString(),
            "figures",
            figures());
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
  }

  private String figures() {
    ObjectNode figures = Json.MAPPER.valueToTree(this);
    for (String list : List.of("/checkup/repairs", "/checkup/longSilent", "/notes")) {
      while (figures.at(list) instanceof ArrayNode items && items.size() > MAX_LISTED) {
        items.remove(MAX_LISTED);
      }
    }
    MAX_TEXTS.forEach(
        (text, most) ->
            figures.findParents(text).stream()
                .filter(parent -> parent.get(text).isTextual())
                .forEach(
                    parent ->
                        ((ObjectNode) parent)
                            .put(text, StringUtils.abbreviate(parent.get(text).asText(), most))));
    // The overview's budgets suit usual counts. Larger ones cost the page its quietest streets.
    ArrayNode streets = figures.withArray("streets");
    int excess = json(figures).getBytes(UTF_8).length - MAX_BYTES;
    while (excess > 0 && streets.size() > 1) {
      excess -= json(streets.remove(streets.size() - 1)).length();
    }
    return json(figures);
  }

  /** Without a "<", no label can end the script element that holds it. */
  private static String json(JsonNode figures) {
    return figures.toString().replace("<", "\\u003c");
  }

  /**
   * With its licence, and without the name of a source map that a browser's tools would ask for.
   */
  private static String library(String folder, String file) throws IOException {
    return "/*\n"
        + resource(folder + "LICENSE")
        + "*/\n"
        + resource(folder + "dist/" + file).replaceAll("//# sourceMappingURL=.*", "")
        + "\n";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
