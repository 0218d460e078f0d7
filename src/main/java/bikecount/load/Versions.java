package bikecount.load;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.unix_millis;

import bikecount.load.Changes.Day;
import bikecount.model.Refusal;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The past versions of a Delta table. */
public final class Versions {
  public static final int SAFE_DAYS = 7;

  private final Target target;
  private final DeltaStore store;

  /** Refuses a table that has no versions. */
  public Versions(Target target) {
    if (!(target.store() instanceof DeltaStore delta)) {
      throw target
          .place()
          .refusal(
              "it is a Parquet table, which keeps no versions.\n"
                  + "Load into a Delta table to have them.");
    }
    this.target = target;
    store = delta;
  }

  /** Newest first. */
  public List<Version> history() {
    return store
        .table()
        .history()
        .select(
            col("version"),
            unix_millis(col("timestamp")),
            col("operation"),
            col("operationMetrics"),
            col("userMetadata"))
        .collectAsList()
        .stream()
        .map(Version::of)
        .sorted(Comparator.comparingLong(Version::version).reversed())
        .toList();
  }

  /** Refuses a version that never was, or whose files are gone. */
  public Dataset<Row> rowsAt(long version) throws IOException {
    Place place = target.place();
    long latest = requireNonNull(target.version());
    if (version > latest) {
      throw place.refusal(
          "it has no version %s: its latest is %s.\nRun history to list them."
              .formatted(version, latest));
    }
    String gone = "version " + version + " is gone: %s.\nRun history, and take a later version.";
    Dataset<Row> rows;
    try {
      rows =
          place
              .spark()
              .read()
              .format("delta")
              .option("versionAsOf", version)
              .load(place.table().toString());
    } catch (Exception e) {
      if (e instanceof AnalysisException) {
        throw place.refusal(gone.formatted("its log has expired")).because(e);
      }
      throw e;
    }
    place.requireSchema(rows.schema());
    for (String file : rows.inputFiles()) {
      if (!place.files().exists(new Path(file))) {
        throw place.refusal(gone.formatted("vacuum has removed its files"));
      }
    }
    return rows;
  }

  /** Makes an earlier version's rows current, and gives the new version that does so. */
  public Version restore(long version) throws IOException {
    Changes changes =
        new Changes(Map.of(), Changes.compare(store.rows(), rowsAt(version), lit(true), lit(true)));
    ObjectNode summary =
        JsonNodeFactory.instance
            .objectNode()
            .put("restored", version)
            .put("inserted", changes.total(Day::inserted))
            .put("updated", changes.total(Day::updated))
            .put("deleted", changes.total(Day::deleted))
            .put("rows", changes.rowsAfter());
    String note = Version.note(List.of("version " + version), summary);
    target.write(
        changes.digestsAfter(),
        () -> store.commit(Set.of(), note, () -> store.table().restoreToVersion(version)));
    return history().get(0);
  }

  /**
   * Removes the data files that no version of the last days uses, and says how many there are. A
   * target opened for a dry run keeps them. Without a number of days, the table's own setting
   * holds.
   */
  public long vacuum(@Nullable Integer days, boolean force) {
    if (days != null && days < SAFE_DAYS && !force) {
      throw Refusal.byGuard(
          "Cannot vacuum %s with fewer than %s days: a reader may still be using those files.\nTo go ahead, add --force."
              .formatted(target.name(), SAFE_DAYS));
    }
    String command =
        "VACUUM delta.`%s`%s"
            .formatted(
                target.place().table().toString().replace("`", "``"),
                days == null ? "" : " RETAIN " + 24L * days + " HOURS");
    AtomicLong files = new AtomicLong();
    SparkSession spark = target.place().spark();
    Runnable vacuum =
        () -> {
          files.set(
              spark.sql(command + " DRY RUN").filter(col("path").endsWith(".parquet")).count());
          if (target.isLocked()) {
            spark.sql(command);
          }
        };
    // A vacuum changes no row, and so makes no version.
    Runnable unlogged =
        () -> store.with("spark.databricks.delta.vacuum.logging.enabled", "false", vacuum);
    try {
      store.with(
          "spark.databricks.delta.retentionDurationCheck.enabled",
          Boolean.toString(!force),
          () -> silently(unlogged));
    } catch (IllegalArgumentException e) {
      throw Refusal.byGuard(
              "Cannot vacuum "
                  + target.name()
                  + ": the table is set to keep its files longer.\nTo go ahead, add --force.")
          .because(e);
    }
    return files.get();
  }

  /** Delta prints its own count on standard output, which carries the job's result alone. */
  private static void silently(Runnable command) {
    scala.Console.withOut(
        OutputStream.nullOutputStream(),
        () -> {
          command.run();
          return true;
        });
  }
}
