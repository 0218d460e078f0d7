package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The HTML page: one file, with its styles, scripts and figures inside. */
public final class Report {
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");

  private Report() {}

  /**
   * Makes the page for a table.
   *
   * @param version null for a table without versions
   * @param rejects the table's rejects file, which need not exist
   */
  public static String page(Dataset<Row> rows, String table, @Nullable Long version, Path rejects)
      throws IOException {
    ObjectNode figures = Figures.of(rows).put("table", table).put("version", version);
    Map<String, Long> reasons = RejectCounts.of(rows.sparkSession(), rejects);
    if (reasons != null) {
      reasons.forEach(figures.putObject("rejects")::put);
    }
    Map<String, String> parts =
        Map.of(
            "styles", resource(CHARTS + "dist/uPlot.min.css") + resource("page.css"),
            "library",
                "/*\n"
                    + resource(CHARTS + "LICENSE")
                    + "*/\n"
                    + resource(CHARTS + "dist/uPlot.iife.min.js"),
            "script", resource("page.js") + resource("traffic.js") + resource("coverage.js"),
            // Without a "<", no label can end the script element that holds it.
            "figures", figures.toString().replace("<", "\\u003c"));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
