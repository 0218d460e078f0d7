package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import bikecount.places.Place;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The HTML page: one file, with its styles, scripts and figures inside. The scripts get this record
 * as JSON, and only draw it.
 *
 * @param version null for a table without versions
 * @param hours by street and by loop, or null without a table by hour
 * @param base the index's base year when the page opens, or null if there is no index
 * @param places by loop, or null for a page without a map
 */
public record Page(
    String table,
    @Nullable Long version,
    @JsonUnwrapped Overview overview,
    @Nullable Map<String, Map<String, HourProfile>> hours,
    @Nullable Integer base,
    @Nullable Map<String, Place> places,
    @JsonUnwrapped LeftOut leftOut) {
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String MAPS = "/META-INF/resources/webjars/leaflet/1.9.4/";
  private static final String IGN = "https://data.geopf.fr";
  private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");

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
          "markers",
          "map",
          "search",
          "review",
          "traffic",
          "street",
          "hours",
          "repairs",
          "coverage",
          "data",
          "printing",
          "main");

  public String html(Consumer<String> warn) throws IOException {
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
            PageJson.of(this, warn));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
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
