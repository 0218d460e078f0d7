package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.analysis.Analysis;
import bikecount.analysis.MadeUpCounts;
import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("volume")
class PageSizeIT {
  @Test
  void keepsALargeTableUnderFiveMegabytes() throws IOException {
    // Every third day is estimated, which takes most room.
    Dataset<Row> rows =
        MadeUpCounts.table(520, 800, "if((d + l) % 3 = 0, null, 40000 + d)")
            .withColumn(
                "label",
                expr(
                    "concat(l div 2, repeat('<', 300), if(l % 2 = 0, ' vers Nord', ' vers Sud'))"));

    Overview overview = new Analysis(rows, null).result(Overview::of);

    assertThat(
            new Page("large", null, overview, null, 2023, null, new LeftOut(null, null, null))
                .html(warning -> {})
                .getBytes(UTF_8)
                .length)
        .isLessThan(5_000_000);
    assertThat(overview.streets()).hasSize(250);
    assertThat(overview.reach().daysSince()).isEqualTo("2024-03-01");
    assertThat(overview.totals().get(0).loops()).isEqualTo(520);
  }
}
