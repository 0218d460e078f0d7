package bikecount.table.delta;

import bikecount.io.Sessions;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.table.Location;
import bikecount.table.Versions;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Delta's own vacuum, for a table that is not of a {@link KnownFormat}. It deletes whatever it does
 * not know to be in use, so it runs only if the job too finds each of those files unused.
 */
record DeltaVacuum(CommitLog log, Duration time) {
  private static final String LISTING_TASKS =
      "spark.sql.sources.parallelPartitionDiscovery.parallelism";
  private static final Pattern DELETION_VECTOR =
      Pattern.compile("(.*/)?deletion_vector_[-\\p{XDigit}]{36}\\.bin");

  /** What Delta would delete. Refuses if that is anything but the table's own unused files. */
  Versions.Unused check() throws IOException {
    Location location = log.location();
    List<String> doomed = new ArrayList<>();
    for (String uri : sql(" DRY RUN").as(Encoders.STRING()).collectAsList()) {
      if (location.files().getFileStatus(new Path(uri)).isFile()) {
        doomed.add(location.nameOf(new Path(uri)));
      }
    }
    List<Path> live = new DeltaApi(location).files(log.latest());
    Versions.Unused own = UnusedFiles.find(log, time, live, List.of());
    Set<String> old = Set.copyOf(own.old());
    List<String> unsafe =
        doomed.stream()
            .filter(file -> !old.contains(file) && !DELETION_VECTOR.matcher(file).matches())
            .sorted()
            .toList();
    if (!unsafe.isEmpty()) {
      throw location.refusal(
          "it has %s, so its vacuum is Delta's, and that would delete files that are in use or are no part of the table: %s.\nTo see what Delta would delete, run %s DRY RUN. Without those two words, that deletes them."
              .formatted(
                  KnownFormat.breach(log, log.latest()).orElseThrow(),
                  Text.some(unsafe, 5),
                  statement(folderInLog(live))));
    }
    return new Versions.Unused(time, doomed, own.foreign());
  }

  void run() {
    // Delta prints a count of its own, among the job's output.
    scala.Console.withOut(OutputStream.nullOutputStream(), () -> sql(""));
  }

  /**
   * Delta takes a live file for unused if the log reaches it through another name of the folder.
   */
  private Path folderInLog(List<Path> live) throws IOException {
    Location location = log.location();
    for (Path file : live) {
      String name = location.nameOf(Storage.canonical(file));
      if (!name.startsWith("/") && !name.equals(location.nameOf(file))) {
        return new Path(file.toString().replaceFirst(Pattern.quote("/" + name) + "$", ""));
      }
    }
    return location.table();
  }

  private Dataset<Row> sql(String ending) {
    SparkSession spark = log.location().spark();
    Map<String, String> settings = new HashMap<>();
    // The command has its own guard on a short time.
    settings.put("spark.databricks.delta.retentionDurationCheck.enabled", "false");
    // Left at its default, this has Delta list a few folders in ten thousand tasks, which takes
    // minutes.
    if (spark.conf().get(LISTING_TASKS).equals("10000")) {
      settings.put(LISTING_TASKS, Integer.toString(spark.sparkContext().defaultParallelism()));
    }
    return Sessions.getWith(
        spark, settings, () -> spark.sql(statement(log.location().table()) + ending));
  }

  /** Delta takes whole hours. */
  private String statement(Path folder) {
    return "VACUUM %s RETAIN %s HOURS"
        .formatted(DeltaApi.sqlName(folder), time.plusHours(1).minusNanos(1).toHours());
  }
}
