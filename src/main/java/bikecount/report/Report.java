package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import bikecount.io.Json;
import bikecount.model.Grain;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The HTML page: one file, with its styles, scripts and figures inside.
 *
 * @param trend the years that have a change, oldest first
 */
public record Report(String page, List<YearChange> trend) {
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");

  private record Content(
      String table,
      @Nullable Long version,
      boolean hourly,
      @JsonUnwrapped Figures figures,
      @Nullable Map<String, Long> rejects) {}

  /**
   * Makes the page for a table.
   *
   * @param version null for a table without versions
   * @param rejects the table's rejects file, which need not exist
   */
  public static Report of(
      Dataset<Row> rows, Grain grain, String table, @Nullable Long version, Path rejects)
      throws IOException {
    Figures figures = Figures.of(rows, grain);
    Content content =
        new Content(
            table,
            version,
            grain == Grain.HOUR,
            figures,
            RejectCounts.of(rows.sparkSession(), rejects));
    return new Report(
        page(content), figures.trend().stream().filter(year -> year.change() != null).toList());
  }

  private static String page(Content content) throws IOException {
    StringBuilder script = new StringBuilder();
    for (String part : List.of("page", "trend", "look", "traffic", "hours", "coverage")) {
      script.append(resource(part + ".js"));
    }
    Map<String, String> parts =
        Map.of(
            "styles",
            resource(CHARTS + "dist/uPlot.min.css") + resource("page.css"),
            "library",
            "/*\n"
                + resource(CHARTS + "LICENSE")
                + "*/\n"
                + resource(CHARTS + "dist/uPlot.iife.min.js"),
            "script",
            script.toString(),
            // Without a "<", no label can end the script element that holds it.
            "figures",
            Json.write(content).replace("<", "\\u003c"));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
