package bikecount.benchmark;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.BikeCountJob;
import bikecount.analysis.Filling;
import bikecount.analysis.LoopDays;
import bikecount.engine.Engine;
import bikecount.io.Text;
import bikecount.model.Counts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;

/** Scores the estimates of {@code fill}: hides real counts, estimates them, and compares. */
public final class FillAccuracy {
  private static final List<Integer> STRETCHES = List.of(1, 7, 31);
  private static final int DRAWS = 5;

  /** The sum of the absolute errors, and of the signed ones, as shares of the true sum. */
  public record Score(double error, double bias) {}

  private FillAccuracy() {}

  /** Takes a folder of exports, and prints a line for each. */
  public static void main(String[] args) throws IOException {
    Path work = Path.of("target/accuracy").toAbsolutePath();
    FileUtils.deleteDirectory(work.toFile());
    System.out.println(
        "| Export | 1 day | 7 days | 31 days | Mean error | Bias |\n|---|--:|--:|--:|--:|--:|");
    try (Engine engine = new Engine();
        Stream<Path> files = Files.list(Path.of(args[0]))) {
      SparkSession spark = engine.spark();
      for (Path export :
          files.filter(file -> file.toString().matches(".*\\.csv(\\.gz)?")).sorted().toList()) {
        String table = work.resolve(export.getFileName()).toString();
        BikeCountJob.main(
            new String[] {
              "--quiet", "--source", export.toString(), "--target", table, "--format", "parquet"
            });
        List<Score> scores = scores(spark.read().parquet(table), DRAWS);
        Score mean = mean(scores);
        System.out.println(
            Double.isNaN(mean.error())
                ? "| " + export.getFileName() + " | too short | | | | |"
                : Text.format(
                    "| %s | %s | %.1f%% | %+.1f%% |",
                    export.getFileName(),
                    scores.stream()
                        .map(score -> Text.format("%.1f%%", 100 * score.error()))
                        .collect(joining(" | ")),
                    100 * mean.error(),
                    100 * mean.bias()));
      }
    }
  }

  /** A score for each length of stretch, over so many draws of hidden days. */
  public static List<Score> scores(Dataset<Row> counts, int draws) {
    // Both directions of a street fail together, and have the same label up to "vers".
    Column label = lower(max(Counts.LABEL).over(Window.partitionBy(Counts.LOOP)));
    Dataset<Row> live =
        LoopDays.of(counts)
            .filter(LoopDays.LIVE.isNotNull())
            .withColumn(
                "street", coalesce(regexp_replace(label, "[ _]vers[ _].*", ""), col(Counts.LOOP)))
            .localCheckpoint();
    return STRETCHES.stream().map(length -> score(live, length, draws)).toList();
  }

  public static Score mean(List<Score> scores) {
    return new Score(
        scores.stream().mapToDouble(Score::error).average().orElseThrow(),
        scores.stream().mapToDouble(Score::bias).average().orElseThrow());
  }

  private static Score score(Dataset<Row> live, int length, int draws) {
    double errors = 0;
    double signed = 0;
    double truth = 0;
    for (int draw = 0; draw < draws; draw++) {
      Column hidden = hidden(length, draw);
      Column error = col(Counts.TOTAL).minus(LoopDays.LIVE);
      Row sums =
          BikeCountJob.filled(live.filter(not(hidden)), Filling.USUAL_MAX_GAP)
              .join(
                  live.filter(hidden).select(col(Counts.LOOP), col(Counts.DATE), LoopDays.LIVE),
                  new String[] {Counts.LOOP, Counts.DATE})
              .agg(sum(abs(error)), sum(error), sum(LoopDays.LIVE))
              .na()
              .fill(0)
              .head();
      errors += (double) sums.getLong(0);
      signed += (double) sums.getLong(1);
      truth += (double) sums.getLong(2);
    }
    return new Score(errors / truth, signed / truth);
  }

  /** Cuts each street's days into stretches, and hides one in eight, never two in a row. */
  private static Column hidden(int length, int draw) {
    Column street = xxhash64(col("street"), lit(length), lit(draw));
    Column stretch = floor(col(LoopDays.DAY).plus(pmod(street, lit(2 * length))).divide(length));
    return pmod(stretch, lit(2)).equalTo(0).and(pmod(xxhash64(street, stretch), lit(4)).equalTo(0));
  }
}
