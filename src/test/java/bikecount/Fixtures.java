package bikecount;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import bikecount.access.TableOpener;
import bikecount.assertions.SparkSessionExtension;
import bikecount.engine.Engine;
import bikecount.io.Platform;
import bikecount.model.Counts;
import bikecount.model.Export;
import bikecount.model.Format;
import bikecount.model.Intent;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** Small exports in the eight-column layout, and ways to look at a table. */
public final class Fixtures {
  public static final String HEADER =
      "Numéro de boucle;Libellé;Total;Probabilité de présence d'anomalies;Jour de la semaine;Boucle"
          + " de comptage;Date formatée;Vacances";

  public static final String HOURLY_HEADER = HEADER + ";" + String.join(";", Export.HOUR_NAMES);

  private Fixtures() {}

  /** A row under {@link #HOURLY_HEADER}: these hours from 00 on, and zeros for the rest. */
  public static String hours(String row, Object... first) {
    return row
        + IntStream.range(0, 24)
            .mapToObj(hour -> ";" + (hour < first.length ? first[hour] : 0))
            .collect(joining());
  }

  public static Path hourlyExport(Path folder, Object... rows) throws IOException {
    return Files.write(
        Files.createTempFile(folder, "export", ".csv"), Job.words(HOURLY_HEADER, List.of(rows)));
  }

  public static String row(String loop, String date, Object total) {
    return row(loop, date, total, "Pont", "Hors Vacances");
  }

  public static String row(String loop, String date, Object total, String label, String holiday) {
    return String.join(";", loop, label, total.toString(), "", "", "", date, holiday);
  }

  public static String flagged(String loop, String date) {
    return loop + ";Pont;5;Faible;;;" + date + ";Hors Vacances";
  }

  /** One row for each of so many loops, numbered from 1. */
  public static List<String> loops(int count, String date) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(loop -> row(Integer.toString(loop), date, 10))
        .toList();
  }

  /** Writes a new file in the folder. Each argument is a row or a list of rows. */
  public static Path export(Path folder, Object... rows) throws IOException {
    return write(Files.createTempFile(folder, "export", ".csv"), rows);
  }

  public static Path write(Path file, Object... rows) throws IOException {
    return Files.write(file, Job.words(HEADER, List.of(rows)));
  }

  /** The table as any Spark user would read it. */
  public static Dataset<Row> table(Path table) {
    String format = Files.exists(table.resolve("_delta_log")) ? "delta" : "parquet";
    Dataset<Row> rows =
        SparkSessionExtension.session().read().format(format).load(table.toString());
    return rows.select(
        (Counts.HOURLY.isPartOf(rows.schema()) ? Counts.HOURLY : Counts.DAILY).columns());
  }

  /** Each row as "loop date total", sorted. */
  public static List<String> totals(Path table) {
    return table(table)
        .selectExpr("format_string('%s %s %s', loop_number, string(date), total)")
        .as(Encoders.STRING())
        .collectAsList()
        .stream()
        .sorted()
        .toList();
  }

  /** Each file within the folder, with its size and time. */
  public static Map<String, String> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .collect(
              toMap(
                  file -> folder.relativize(file).toString(),
                  file -> file.toFile().length() + " " + file.toFile().lastModified()));
    }
  }

  /** The date folder of each data file that the table now uses. */
  public static List<String> dataFolders(Path table) {
    return Stream.of(table(table).inputFiles())
        .map(file -> new org.apache.hadoop.fs.Path(file).getParent().getName())
        .toList();
  }

  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  /** What a run has to work with, on the shared Spark. */
  public static Platform platform() {
    SparkSessionExtension.session();
    Engine engine = new Engine();
    return new Platform(engine.hadoop(), engine::spark, true);
  }

  /** Holds the table as a running load does. */
  public static Closeable lock(Path table) {
    return TableOpener.at(platform(), table.toString(), Counts.SHAPES, Counts.SHAPES)
        .beginWrite(Format.ANY, Intent.WRITE);
  }

  /**
   * An export with hours of two loops. The second is silent from 4 January 2021, for seven days.
   */
  public static Path withADeadLoop(Path folder) throws IOException {
    List<String> rows = new ArrayList<>();
    for (int day = 1; day <= 10; day++) {
      String date = LocalDate.of(2021, 1, day).toString();
      rows.add(hours(row("1", date, 100 + day), 100 + day));
      if (day < 4) {
        rows.add(hours(row("2", date, 50), 50));
      }
    }
    return hourlyExport(folder, rows.toArray());
  }
}
