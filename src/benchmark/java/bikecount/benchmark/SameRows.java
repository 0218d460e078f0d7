package bikecount.benchmark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.engine.Engine;
import bikecount.model.Counts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Checks that a table has what plain Spark makes of a generated export, by count and by hash. */
final class SameRows {
  /** The peers check nothing, and so also store the rows that the job rejects. */
  private static final Column SOUND = col(Counts.TOTAL).geq(0);

  private static final Map<Path, Row> EXPECTED = new HashMap<>();

  private SameRows() {}

  static void require(Path table, Path source, boolean isTheJobs) {
    try (Engine engine = new Engine()) {
      SparkSession spark = engine.spark();
      String format = Files.exists(table.resolve("_delta_log")) ? "delta" : "parquet";
      Dataset<Row> rows = spark.read().format(format).load(table.toString());
      if (Counts.HOURLY.isPartOf(rows.schema())) {
        rows =
            rows.groupBy(Counts.LOOP, Counts.LABEL, Counts.DATE, Counts.HOLIDAY)
                .agg(sum(Counts.TOTAL).cast("int").as(Counts.TOTAL));
      }
      Row stored = fingerprint(isTheJobs ? rows : rows.filter(SOUND));
      Row expected =
          EXPECTED.computeIfAbsent(
              source,
              file -> fingerprint(PlainRecipe.counts(spark, file.toString()).filter(SOUND)));
      if (!stored.equals(expected)) {
        throw new IllegalStateException(table + " holds " + stored + ", not " + expected);
      }
    }
  }

  private static Row fingerprint(Dataset<Row> rows) {
    return rows.agg(count(lit(1)), sum(xxhash64(Counts.DAILY.columns()).cast("decimal(38,0)")))
        .head();
  }
}
