package bikecount.benchmark;

import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.engine.Engine;
import bikecount.model.Counts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.duckdb.DuckDBDriver;

/**
 * Times the job and its peers as whole processes, in turns, and checks that they store the same
 * rows.
 */
public final class Benchmark {
  private static final Path WORK = Path.of("target/benchmark").toAbsolutePath();
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final int LOOPS = 80;
  private static final int DAYS = 1_800;

  /**
   * One side: what it runs, given its source and its table, and the side that it is compared with.
   */
  private record Side(
      String name,
      Path source,
      String format,
      Function<Side, List<String>> command,
      String startsFrom,
      String comparedWith) {
    Path table() {
      return tableOf(name);
    }
  }

  private Benchmark() {}

  /** Takes the number of runs for each side. */
  public static void main(String[] args) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(WORK.toFile());
    List<Side> sides = sides();
    Map<String, List<Measurement>> runs = new LinkedHashMap<>();
    for (int round = 1; round <= Integer.parseInt(args[0]); round++) {
      for (Side side : sides) {
        if (round > 1 && Files.isDirectory(side.source())) {
          continue; // The hundredfold load takes minutes, and runs once.
        }
        FileUtils.deleteDirectory(side.table().toFile());
        if (!side.startsFrom().isEmpty()) {
          // A move keeps the table as the first load left it, down to its files' times.
          Files.move(tableOf(side.startsFrom()), side.table());
        }
        Measurement run =
            Measurement.of(side.command().apply(side), Path.of(side.table() + ".log"));
        runs.computeIfAbsent(side.name(), name -> new ArrayList<>()).add(run);
        System.err.printf("Run %d, %s: %.1f s%n", round, side.name(), run.seconds());
        if (round == 1) {
          check(side);
        }
      }
    }
    print(sides, runs);
  }

  private static List<Side> sides() throws IOException {
    GeneratedExport usual = new GeneratedExport(1, LOOPS, DAYS);
    Path first = usual.write(WORK.resolve("first.csv"));
    Path next = usual.nextMorning().write(WORK.resolve("next.csv"));
    Path tenfold = new GeneratedExport(1, 10 * LOOPS, DAYS).write(WORK.resolve("tenfold.csv"));
    Path hundredfold = WORK.resolve("hundredfold");
    for (int part = 0; part < 10; part++) {
      new GeneratedExport(1 + part * 10 * LOOPS, 10 * LOOPS, DAYS)
          .write(hundredfold.resolve(part + ".csv"));
    }
    Path sample = Path.of("source/244400404_comptages-velo-nantes-metropole.csv");
    return List.of(
        new Side("Recipe, Delta load", first, "delta", Benchmark::recipe, "", ""),
        new Side("Job, Delta load", first, "delta", job(), "", "Recipe, Delta load"),
        new Side("Recipe, Parquet load", first, "parquet", Benchmark::recipe, "", ""),
        new Side("Job, Parquet load", first, "parquet", job(), "", "Recipe, Parquet load"),
        new Side(
            "DuckDB, Parquet load",
            first,
            "parquet",
            Benchmark::duckDb,
            "",
            "Recipe, Parquet load"),
        new Side(
            "Recipe, Delta refresh", next, "delta", Benchmark::recipe, "Recipe, Delta load", ""),
        new Side(
            "Job, Delta refresh", next, "delta", job(), "Job, Delta load", "Recipe, Delta refresh"),
        new Side(
            "Job, Parquet refresh",
            next,
            "parquet",
            job(),
            "Job, Parquet load",
            "Recipe, Delta refresh"),
        new Side("Job, 21-row sample", sample, "delta", job(), "", ""),
        new Side(
            "Job, 10 times the loops, -Xmx1g",
            tenfold,
            "delta",
            job("-Xmx1g"),
            "",
            "Job, Delta load"),
        new Side(
            "Job, 100 times the loops, -Xmx2g",
            hundredfold,
            "delta",
            job("-Xmx2g"),
            "",
            "Job, Delta load"));
  }

  private static Function<Side, List<String>> job(String... options) {
    return side ->
        Stream.of(
                List.of(JAVA),
                List.of(options),
                List.of(
                    "-jar",
                    "target/bike-count-all.jar",
                    "--source",
                    side.source().toString(),
                    "--target",
                    side.table().toString(),
                    "--format",
                    side.format()))
            .flatMap(List::stream)
            .toList();
  }

  private static List<String> recipe(Side side) {
    String stockJars =
        String.join(
            File.pathSeparator, "target/test-classes", "target/spark-home/jars/*", "jars/*");
    return List.of(
        JAVA,
        "@src/test/resources/add-opens.options",
        "-cp",
        stockJars,
        PlainRecipe.class.getName(),
        side.source().toString(),
        side.table().toString(),
        side.format());
  }

  private static List<String> duckDb(Side side) {
    String driver =
        DuckDBDriver.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    return List.of(
        JAVA,
        "-cp",
        "target/test-classes" + File.pathSeparator + driver,
        DuckDbPeer.class.getName(),
        side.source().toString(),
        side.table().toString());
  }

  /**
   * Compares a table with what plain Spark makes of its source, by row count and a sum of hashes.
   */
  private static void check(Side side) throws IOException {
    try (Engine engine = new Engine()) {
      SparkSession spark = engine.spark();
      Row stored = fingerprint(spark.read().format(side.format()).load(side.table().toString()));
      Row expected = fingerprint(PlainRecipe.counts(spark, side.source().toString()));
      if (!stored.equals(expected)) {
        throw new IllegalStateException(side.name() + " stored " + stored + ", not " + expected);
      }
    }
  }

  private static Row fingerprint(Dataset<Row> rows) {
    return rows.agg(count(lit(1)), sum(xxhash64(Counts.DAILY.columns()).cast("decimal(38,0)")))
        .head();
  }

  private static void print(List<Side> sides, Map<String, List<Measurement>> runs) {
    System.out.printf(
        "%nAll sides stored the same rows. Java %s, %d cores.%n%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors());
    System.out.println("| Case | Median, s | Peak, MB | Ratio |\n|---|--:|--:|---|");
    for (Side side : sides) {
      Measurement own = Measurement.summarize(runs.get(side.name()));
      String ratio = "";
      if (!side.comparedWith().isEmpty()) {
        double other = Measurement.summarize(runs.get(side.comparedWith())).seconds();
        ratio =
            side.comparedWith().startsWith("Recipe")
                ? String.format(
                    Locale.US, "%.1f times as fast as the recipe", other / own.seconds())
                : String.format(Locale.US, "%.1f times the usual time", own.seconds() / other);
      }
      System.out.printf(
          Locale.US,
          "| %s | %.1f | %,d | %s |%n",
          side.name(),
          own.seconds(),
          own.peakMegabytes(),
          ratio);
    }
  }

  private static Path tableOf(String side) {
    return WORK.resolve(side.replaceAll("\\W+", "-"));
  }
}
