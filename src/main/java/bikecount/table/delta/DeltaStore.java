package bikecount.table.delta;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;

import bikecount.io.Json;
import bikecount.io.Sessions;
import bikecount.model.FailedWrite;
import bikecount.model.Format;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.table.Commit;
import bikecount.table.Days;
import bikecount.table.Location;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import bikecount.table.delta.Action.FileAction;
import io.delta.tables.DeltaMergeBuilder;
import java.io.IOException;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A Delta table. Each write is one commit. */
public record DeltaStore(Location location) implements Store {
  @Override
  public Format format() {
    return Format.DELTA;
  }

  @Override
  public Versions versions() throws IOException {
    return new DeltaVersions(this, CommitLog.list(location));
  }

  @Override
  public State state() throws IOException {
    return CommitLog.list(location).state();
  }

  @Override
  public Snapshot snapshot(State state, Shape expected) throws IOException {
    return state.version() == null
        ? Snapshot.ofParquet(location, expected.schema(), List.of(), List.of())
        : new DeltaVersions(this, CommitLog.list(location)).latest();
  }

  /** Delta's first look at a log takes a second, and it keeps what it has read. */
  @Override
  public void prepare() {
    if (DeltaInternals.areTested(location.spark())) {
      DeltaInternals.log(location);
    }
  }

  @Override
  public void write(Table table, Commit commit) throws IOException {

    CommitLog log = CommitLog.list(location);
    if (commit.changes().touchStoredRows() || !table.snapshot().damaged().isEmpty()) {
      new DeltaVersions(this, log).requireNotAppendOnly("a run that changes stored rows");
    }
    // A MERGE would have to read the damaged files.
    if (!table.exists() || !table.snapshot().damaged().isEmpty()) {
      overwrite(table, commit);
      return;
    }
    long version = requireNonNull(table.version());
    if (!DeltaInternals.areTested(location.spark())
        || KnownFormat.breach(log, version).isPresent()
        || log.at(version).tracksRows()) {
      merge(table, commit);
      return;
    }
    List<FileAction> old =
        log.at(version).files().values().stream()
            .filter(file -> commit.days().contains(file.file().day()))
            .toList();
    Dataset<Row> rows = Store.byDate(commit.rows(), table.shape());
    commit(
        table,
        commit.origin(),
        () -> DeltaInternals.replaceFiles(location, version, old, rows, commit.changes()));
  }

  /** Gives the days exactly their new rows, without reading what they hold. */
  private void overwrite(Table table, Commit commit) throws IOException {
    String days = commit.days().stream().map(day -> "'" + day + "'").collect(joining(", "));
    DataFrameWriter<Row> writer =
        table.exists()
            ? overwriter(commit.rows(), table.shape())
                .option(
                    "replaceWhere",
                    "coalesce(string(`%s`), '') IN (%s)".formatted(location.partition(), days))
            : Store.writer(commit.rows(), table.shape()).format("delta");
    // Without the log's folder, what a killed first write leaves would pass for a Parquet table.
    location.files().mkdirs(CommitLog.folder(location));
    commit(table, commit.origin(), () -> writer.save(location.table().toString()));
  }

  /** Replaces all rows, whatever the session's own mode of overwriting is. */
  static DataFrameWriter<Row> overwriter(Dataset<Row> rows, Shape shape) {
    return Store.writer(rows, shape)
        .format("delta")
        .mode("overwrite")
        .option("partitionOverwriteMode", "static");
  }

  /** Deletes come as marked rows, since whenNotMatchedBySource would rewrite every file. */
  private void merge(Table table, Commit commit) {
    Shape shape = table.shape();
    Column edit = col("edits." + Commit.EDIT);
    Column matches =
        shape.key().stream()
            .map(name -> col("stored." + name).eqNullSafe(col("edits." + name)))
            .reduce(Days.among(col("stored." + shape.partition()), commit.days()), Column::and);
    Map<String, Column> values =
        Stream.of(shape.schema().fieldNames())
            .collect(toMap(name -> name, name -> col("edits." + name)));

    DeltaMergeBuilder merge =
        new DeltaApi(location)
            .table()
            .as("stored")
            .merge(commit.edits().as("edits"), matches.and(edit.notEqual(Commit.INSERT)))
            .whenMatched(edit.equalTo(Commit.DELETE))
            .delete()
            .whenMatched()
            .update(values)
            .whenNotMatched(edit.equalTo(Commit.INSERT))
            .insert(values);
    commit(table, commit.origin(), () -> DeltaInternals.execute(merge));
  }

  /** Runs a write that makes one version, which records this origin. */
  void commit(Table table, Origin origin, Runnable write) {
    SparkSession spark = location.spark();
    Map<String, String> settings = new HashMap<>(Store.fileSettings(table.shape()));
    settings.put("spark.databricks.delta.commitInfo.userMetadata", Json.write(origin));
    try {
      Sessions.runWith(spark, settings, write);
    } catch (ConcurrentModificationException e) {
      throw Refusal.busy(location.name()).because(e);
    } catch (Exception e) {
      throw new FailedWrite(leftovers(table), e);
    }
  }

  private String leftovers(Table table) {
    return "The write may have left data files in %s, which harm no reader. To free their space at once, %s"
        .formatted(
            location.name(),
            table.exists()
                ? "run vacuum --retain-days 0 --force. That loses every earlier version: none can"
                    + " be shown or restored afterwards."
                : "delete that folder if history finds no table in it.");
  }
}
