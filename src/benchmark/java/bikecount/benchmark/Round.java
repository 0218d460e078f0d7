package bikecount.benchmark;

import static bikecount.benchmark.Programs.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.io.FileUtils;

/** Times each case once on one input. The cases of a group follow each other on one table. */
final class Round {
  private static final String SUM_BY_YEAR = "SELECT year(date), sum(total) FROM counts GROUP BY 1";

  private final Input input;
  private final Programs programs;
  private final Path folder;
  private final BiConsumer<String, Measurement> results;

  Round(Input input, Programs programs, Path folder, BiConsumer<String, Measurement> results) {
    this.input = input;
    this.programs = programs;
    this.folder = folder;
    this.results = results;
  }

  /** Takes a pattern for the names of the groups. */
  void run(String groups) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    if ("morning".matches(groups)) {
      mornings();
    }
    if ("load".matches(groups)) {
      loads();
    }
    if ("withdrawn".matches(groups) && input.export() != null) {
      withdrawnLoops();
    }
    if ("commands".matches(groups)) {
      commands();
    }
    if ("hourly".matches(groups)) {
      hourly();
    }
    if ("parquet".matches(groups)) {
      parquetAndJava();
    }
    FileUtils.deleteDirectory(folder.toFile());
  }

  private void mornings() throws IOException, InterruptedException {
    Path table = folder.resolve("morning");
    time("`morning`, the first", job("morning", "--source", input.first(), "--target", table));
    time("`morning`, the second", job("morning", "--source", input.next(), "--target", table));
    requireSameRows(folder.resolve("morning.hours"), true);
    if (programs.hasOtherJar()) {
      Path other = folder.resolve("other");
      Measurement.ofAll(programs.fiveCommands(input.first(), other), log());
      results.accept(
          "The second, as five commands of the other jar",
          Measurement.ofAll(programs.fiveCommands(input.next(), other), log()));
    }
  }

  private void loads() throws IOException, InterruptedException {
    Path table = folder.resolve("job");
    time("First load", job("--source", input.first(), "--target", table));
    time("Refresh", job("--source", input.next(), "--target", table));
    time("The same source again", job("--source", input.next(), "--target", table));
    requireSameRows(table, true);
    if (input.export() != null) {
      peers();
    }
  }

  private void peers() throws IOException, InterruptedException {
    Path recipe = folder.resolve("recipe");
    time("First load by the recipe", Programs.recipe(input.first(), recipe));
    time("Refresh by the recipe", Programs.recipe(input.next(), recipe));
    requireSameRows(recipe, false);
    Path duckDb = folder.resolve("duckdb");
    time("First load by DuckDB", Programs.duckDb(input.next(), duckDb));
    requireSameRows(duckDb, false);
    if (programs.hasPolars()) {
      Path polars = folder.resolve("polars");
      time("First load by Polars", programs.polars(input.next(), polars));
      requireSameRows(polars, false);
    }
  }

  private void withdrawnLoops() throws IOException, InterruptedException {
    Path fewer = input.withoutSixLoops();
    Path archive = loaded("archive");
    Path mirror = folder.resolve("mirror");
    FileUtils.copyDirectory(archive.toFile(), mirror.toFile());
    time("Refresh that keeps six withdrawn loops", job("--source", fewer, "--target", archive));
    time(
        "The same with `--mode mirror`",
        job("--source", fewer, "--target", mirror, "--mode", "mirror"));
  }

  private void commands() throws IOException, InterruptedException {
    Path table = folder.resolve("job");
    if (!Files.exists(table)) {
      Measurement.of(job("--source", input.next(), "--target", loaded("job")), log());
    }
    for (String command : List.of("history", "show", "diff", "check", "report", "fill")) {
      time("`" + command + "`", job(command, "--target", table));
    }
    time("`fill --mend`", job("fill", "--mend", "--target", table));
    time("`query`, a sum of `counts`", job("query", SUM_BY_YEAR, "--target", table));
    time(
        "`query`, all of `street_years`",
        job("query", "FROM street_years SELECT *", "--csv", "--target", table));
    time("`restore`", job("restore", "--to-version", 0, "--target", table));
    time("`vacuum`", job("vacuum", "--retain-days", 0, "--force", "--target", table));
  }

  private void hourly() throws IOException, InterruptedException {
    Path table = folder.resolve("hours");
    time(
        "First load by hour",
        job(Input.withHours(input.first()), "--grain", "hour", "--target", table));
    time(
        "Refresh by hour",
        job(Input.withHours(input.next()), "--grain", "hour", "--target", table));
  }

  private void parquetAndJava() throws IOException, InterruptedException {
    Path table = folder.resolve("parquet");
    time(
        "First load, Parquet",
        job("--source", input.first(), "--format", "parquet", "--target", table));
    time("Refresh, Parquet", job("--source", input.next(), "--target", table));
    requireSameRows(table, true);
    time("`read`, from Java", Programs.javaMethod("read", input.next()));
    time("`mended`, from Java", Programs.javaMethod("mended", table));
  }

  /** A table of the first morning's counts. */
  private Path loaded(String name) throws IOException, InterruptedException {
    Path table = folder.resolve(name);
    Measurement.of(job("--source", input.first(), "--target", table), log());
    return table;
  }

  private void time(String name, List<String> command) throws IOException, InterruptedException {
    results.accept(name, Measurement.of(command, log()));
  }

  private void requireSameRows(Path table, boolean isTheJobs) {
    if (input.export() != null) {
      SameRows.require(table, input.next(), isTheJobs);
    }
  }

  private Path log() {
    return folder.resolve("last.log");
  }
}
