package bikecount.benchmark;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.engine.Engine;
import bikecount.io.Text;
import bikecount.model.Counts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times the job and its peers as whole processes, in turns, and checks that they store the same
 * rows.
 */
public final class Benchmark {
  private static final Path WORK = Path.of("target/benchmark").toAbsolutePath();
  private static final GeneratedExport USUAL = new GeneratedExport(1, 80, 1_800);
  private static final double LONG_SECONDS = 45;
  private static final Set<Side.Kind> ALL = EnumSet.allOf(Side.Kind.class);
  private static final Set<Side.Kind> JOB = EnumSet.of(Side.Kind.JOB);
  private static final Set<Side.Kind> BUILDS = EnumSet.of(Side.Kind.JOB, Side.Kind.OTHER_BUILD);

  /** Cases of one table follow each other, and the first starts from nothing. */
  private record Case(
      String name,
      String table,
      GeneratedExport export,
      Set<Side.Kind> sides,
      List<String> arguments) {
    Case(
        String name,
        String table,
        GeneratedExport export,
        Set<Side.Kind> sides,
        String... arguments) {
      this(name, table, export, sides, List.of(arguments));
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("First load", "usual", USUAL, ALL),
          new Case(
              "Refresh",
              "usual",
              USUAL.nextMorning(),
              EnumSet.complementOf(EnumSet.of(Side.Kind.DUCKDB, Side.Kind.POLARS))),
          new Case("The same source again", "usual", USUAL.nextMorning(), BUILDS),
          new Case("`history`", "usual", null, BUILDS, "history"),
          new Case("`show`", "usual", null, BUILDS, "show"),
          new Case(
              "`query`, a sum by year",
              "usual",
              null,
              BUILDS,
              "query",
              "SELECT year(date), sum(total) FROM counts GROUP BY 1"),
          new Case("`fill`", "usual", null, BUILDS, "fill"),
          new Case("`fill --mend`", "usual", null, BUILDS, "fill", "--mend"),
          new Case("`check`", "usual", null, BUILDS, "check"),
          new Case("`report`", "usual", null, BUILDS, "report"),
          new Case("A load with six more loops", "archive", USUAL, JOB),
          new Case(
              "Refresh without them",
              "archive",
              new GeneratedExport(1, 74, 1_800).nextMorning(),
              JOB),
          new Case("First load, Parquet", "parquet", USUAL, BUILDS, "--format", "parquet"),
          new Case("Refresh, Parquet", "parquet", USUAL.nextMorning(), BUILDS),
          new Case("First load by hour", "hourly", USUAL, BUILDS, "--grain", "hour"),
          new Case("Refresh by hour", "hourly", USUAL.nextMorning(), BUILDS),
          new Case("10 times the rows", "tenfold", new GeneratedExport(1, 800, 1_800), ALL),
          new Case("`fill --mend`, 10 times the loops", "tenfold", null, BUILDS, "fill", "--mend"),
          new Case("`check`, 10 times the loops", "tenfold", null, BUILDS, "check"),
          new Case("`report`, 10 times the loops", "tenfold", null, BUILDS, "report"),
          new Case("50 times the rows", "fiftyfold", new GeneratedExport(1, 4_000, 1_800), ALL));

  private static final Map<Path, Row> EXPECTED = new HashMap<>();

  private Benchmark() {}

  /**
   * Takes the number of runs, a pattern for the tables whose cases are to run, another jar, and a
   * Python that has Polars. The last two may be "none".
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(WORK.toFile());
    List<Side> sides = Side.all(args[2], args[3]);
    List<Case> cases = CASES.stream().filter(one -> one.table().matches(args[1])).toList();
    Map<String, List<Measurement>> runs = new HashMap<>();
    for (int round = 1; round <= Integer.parseInt(args[0]); round++) {
      Set<Path> skipped = new HashSet<>();
      for (Case one : cases) {
        for (Side side :
            sides.stream().filter(side -> one.sides().contains(side.kind())).toList()) {
          Path table = WORK.resolve(round + "/" + one.table() + "-" + side.kind());
          List<Measurement> own =
              runs.computeIfAbsent(one.name() + side.name(), name -> new ArrayList<>());
          // A peer that takes minutes runs once.
          if (round > 1
              && side.kind() != Side.Kind.JOB
              && (own.get(0).seconds() > LONG_SECONDS || skipped.contains(table))) {
            skipped.add(table);
            continue;
          }
          Files.createDirectories(table.getParent());
          Path source = one.export() == null ? null : source(one.export());
          own.add(
              Measurement.of(
                  side.command(source, table, one.arguments()), Path.of(table + ".log")));
          System.err.printf(
              "Run %d, %s, %s: %s%n", round, one.name(), side.name(), own.get(own.size() - 1));
          if (round == 1 && source != null && !one.arguments().contains("archive")) {
            check(table, source, side.kind());
          }
        }
      }
    }
    print(cases, sides, runs);
    if ("usual".matches(args[1])) {
      askTwice(sides.get(0));
    }
  }

  /**
   * Types two questions at the prompt, through util-linux's script, and repeats the times that it
   * gives.
   */
  private static void askTwice(Side job) throws IOException, InterruptedException {
    Path log = WORK.resolve("prompt.log");
    String query =
        String.join(
            " ", job.command(null, WORK.resolve("1/usual-" + job.kind()), List.of("query")));
    String typed =
        """
        SELECT year(date), sum(total) FROM mended GROUP BY 1;
        SELECT loop_number, max(total) FROM mended GROUP BY 1;
        quit
        """;
    Measurement whole =
        Measurement.of(
            List.of("sh", "-c", "printf %s \"$0\" | script -qec \"$1\" /dev/null", typed, query),
            log);
    System.out.printf(
        "%nTwo questions on `mended` at the prompt: %s, in a run of %.1f s.%n",
        Pattern.compile("\\(([\\d.]+ s)\\)")
            .matcher(Files.readString(log))
            .results()
            .map(time -> time.group(1))
            .collect(joining(" and ")),
        whole.seconds());
  }

  private static Path source(GeneratedExport export) throws IOException {
    Path file = WORK.resolve(export.loops() + "x" + export.days() + ".csv");
    return Files.exists(file) ? file : export.write(file);
  }

  /**
   * Compares a table with what plain Spark makes of its source, by row count and a sum of hashes.
   */
  private static void check(Path table, Path source, Side.Kind kind) {
    try (Engine engine = new Engine()) {
      SparkSession spark = engine.spark();
      Dataset<Row> rows =
          spark
              .read()
              .format(Files.exists(table.resolve("_delta_log")) ? "delta" : "parquet")
              .load(table.toString());
      if (Counts.HOURLY.isPartOf(rows.schema())) {
        rows =
            rows.groupBy(Counts.LOOP, Counts.LABEL, Counts.DATE, Counts.HOLIDAY)
                .agg(sum(Counts.TOTAL).cast("int").as(Counts.TOTAL));
      }
      // The peers check nothing, and so also store the rows that the job rejects.
      Column sound = col(Counts.TOTAL).geq(0);
      Row stored = fingerprint(!BUILDS.contains(kind) ? rows.filter(sound) : rows);
      Row expected =
          EXPECTED.computeIfAbsent(
              source,
              file -> fingerprint(PlainRecipe.counts(spark, file.toString()).filter(sound)));
      if (!stored.equals(expected)) {
        throw new IllegalStateException(table + " holds " + stored + ", not " + expected);
      }
    }
  }

  private static Row fingerprint(Dataset<Row> rows) {
    return rows.agg(count(lit(1)), sum(xxhash64(Counts.DAILY.columns()).cast("decimal(38,0)")))
        .head();
  }

  private static void print(
      List<Case> cases, List<Side> sides, Map<String, List<Measurement>> runs) {
    System.out.printf(
        "%nAll sides stored the same rows. Java %s, %d cores.%n%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors());
    System.out.println(
        sides.stream().map(Side::name).collect(joining(" | ", "| Case | ", " |\n|---|"))
            + "--:|".repeat(sides.size()));
    for (Case one : cases) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |").add(one.name());
      double job = Measurement.summarize(runs.get(one.name() + sides.get(0).name())).seconds();
      for (Side side : sides) {
        List<Measurement> own = runs.get(one.name() + side.name());
        Measurement usual = own == null ? null : Measurement.summarize(own);
        line.add(
            usual == null
                ? ""
                : Text.format("%.1f s, %,d MB", usual.seconds(), usual.peakMegabytes())
                    + (side.kind() == Side.Kind.JOB
                        ? ""
                        : Text.format(" (%.1f×)", usual.seconds() / job)));
      }
      System.out.println(line);
    }
  }
}
