package bikecount.table.delta;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.col;

import bikecount.io.Json;
import bikecount.model.Refusal;
import bikecount.table.Location;
import bikecount.table.Version;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The past versions of a Delta table. */
record DeltaVersions(DeltaStore store) implements Versions {
  private static final int SAFE_DAYS = 7;

  @Override
  public List<Version> history() {
    return store.table().history().orderBy(col("version").desc()).collectAsList().stream()
        .map(DeltaVersions::version)
        .toList();
  }

  private static Version version(Row commit) {
    long version = commit.getAs("version");
    String time = commit.<java.sql.Timestamp>getAs("timestamp").toInstant().toString();
    String operation = requireNonNullElse(commit.getAs("operation"), "");
    try {
      Origin origin =
          Json.MAPPER.readValue(requireNonNullElse(commit.getAs("userMetadata"), ""), Origin.class);
      JsonNode summary = origin.summary();
      if (summary != null && summary.has("inserted")) {
        return new Version(
            version,
            time,
            operation,
            origin.sources(),
            summary.path("inserted").asLong(),
            summary.path("updated").asLong(),
            summary.path("deleted").asLong(),
            summary);
      }
    } catch (JsonProcessingException anotherWritersText) {
      // Its counts are among Delta's own metrics.
    }
    return new Version(
        version,
        time,
        operation,
        List.of(),
        metric(commit, "numTargetRowsInserted", "numOutputRows"),
        metric(commit, "numTargetRowsUpdated", "numUpdatedRows"),
        metric(commit, "numTargetRowsDeleted", "numDeletedRows"),
        null);
  }

  private static @Nullable Long metric(Row commit, String ofMerge, String ofOthers) {
    int place = commit.fieldIndex("operationMetrics");
    Map<String, String> metrics = commit.isNullAt(place) ? Map.of() : commit.getJavaMap(place);
    String count = metrics.getOrDefault(ofMerge, metrics.get(ofOthers));
    return count == null ? null : Long.valueOf(count);
  }

  @Override
  public Dataset<Row> rowsAt(long version) throws IOException {
    Location location = store.location();
    long latest = requireNonNull(store.version());
    if (version > latest) {
      throw location.refusal(
          "it has no version %s: its latest is %s.\nRun history to list them."
              .formatted(version, latest));
    }
    String gone = "version " + version + " is gone: %s.\nRun history, and take a later version.";
    Dataset<Row> rows;
    try {
      rows =
          location
              .spark()
              .read()
              .format("delta")
              .option("versionAsOf", version)
              .load(location.table().toString());
    } catch (Exception e) {
      if (e instanceof AnalysisException) {
        throw location.refusal(gone.formatted("its log has expired")).because(e);
      }
      throw e;
    }
    store.shape().require(rows.schema(), location.name());
    for (String file : rows.inputFiles()) {
      if (!location.files().exists(new Path(file))) {
        throw location.refusal(gone.formatted("vacuum has removed its files"));
      }
    }
    return rows;
  }

  @Override
  public void restore(long version, Origin origin) throws IOException {
    store.commit(Set.of(), origin, () -> store.table().restoreToVersion(version));
  }

  @Override
  public long countOldFiles(@Nullable Integer days, boolean force) {
    return vacuum(days, force, " DRY RUN").filter(col("path").endsWith(".parquet")).count();
  }

  @Override
  public void removeOldFiles(@Nullable Integer days, boolean force) {
    vacuum(days, force, "");
  }

  private Dataset<Row> vacuum(@Nullable Integer days, boolean force, String option) {
    Location location = store.location();
    if (days != null && days < SAFE_DAYS && !force) {
      throw Refusal.byGuard(
          "Cannot vacuum %s with fewer than %s days: a reader may still be using those files.\nTo go ahead, add --force."
              .formatted(location.name(), SAFE_DAYS));
    }
    String command =
        "VACUUM delta.`%s`%s%s"
            .formatted(
                location.table().toString().replace("`", "``"),
                days == null ? "" : " RETAIN " + 24L * days + " HOURS",
                option);
    AtomicReference<Dataset<Row>> files = new AtomicReference<>();
    // Delta prints its own count on standard output, which carries the job's result alone.
    Runnable vacuum =
        () ->
            files.set(
                scala.Console.withOut(
                    OutputStream.nullOutputStream(), () -> location.spark().sql(command)));
    try {
      // A vacuum changes no row, and so makes no version.
      store.with(
          "spark.databricks.delta.retentionDurationCheck.enabled",
          Boolean.toString(!force),
          () -> store.with("spark.databricks.delta.vacuum.logging.enabled", "false", vacuum));
    } catch (IllegalArgumentException e) {
      throw Refusal.byGuard(
              "Cannot vacuum %s: the table is set to keep its files longer.\nTo go ahead, add --force."
                  .formatted(location.name()))
          .because(e);
    }
    return requireNonNull(files.get());
  }
}
