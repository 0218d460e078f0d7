package bikecount.table.delta;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;

import bikecount.io.Json;
import bikecount.model.Format;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.table.Change;
import bikecount.table.Days;
import bikecount.table.Journal;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import bikecount.table.delta.Action.FileAction;
import io.delta.tables.DeltaMergeBuilder;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.jspecify.annotations.Nullable;

/** A Delta table. Each write is one commit. */
public record DeltaStore(Location location) implements Store {
  @Override
  public Format format() {
    return Format.DELTA;
  }

  @Override
  public Versions versions() {
    return new DeltaVersions(this);
  }

  @Override
  public State state() throws IOException {
    return CommitLog.list(location).state();
  }

  @Override
  public Snapshot snapshot(State state, @Nullable Manifest saved, Shape likely) throws IOException {
    Long version = state.version();
    return version == null
        ? new Snapshot(location, likely.schema(), List.of(), List.of(), null)
        : DeltaVersions.snapshot(CommitLog.list(location), version);
  }

  /** Delta's first look at a log takes a second, and it keeps what it has read. */
  @Override
  public void prepare() {
    DeltaCalls.log(location);
  }

  @Override
  public void replace(Table table, Dataset<Row> rows, Set<String> days, Origin origin)
      throws IOException {
    DataFrameWriter<Row> writer = Store.writer(rows, table.shape()).format("delta");
    if (table.exists()) {
      String date = "`" + location.partition() + "`";
      String chosen =
          days.stream().map(day -> day.isEmpty() ? "''" : "'" + day + "'").collect(joining(", "));
      writer
          .mode("overwrite")
          .option("partitionOverwriteMode", "static")
          .option("replaceWhere", "coalesce(string(%s), '') IN (%s)".formatted(date, chosen));
    }
    commit(
        origin, Store.fileSettings(table.shape()), () -> writer.save(location.table().toString()));
  }

  @Override
  public void apply(Table table, Change change, Origin origin) throws IOException {
    // A MERGE would have to read the damaged files.
    if (!table.snapshot().damaged().isEmpty()) {
      replace(table, change.newRows(), change.days(), origin);
      return;
    }
    long version = requireNonNull(table.version());
    CommitLog.Contents contents = CommitLog.list(location).at(version);
    if (contents.tracksRows()) {
      merge(table.shape(), change, origin);
      return;
    }
    Set<String> days = change.days();
    List<FileAction> old =
        contents.files().values().stream()
            .filter(file -> days.contains(file.file().day()))
            .toList();
    Dataset<Row> rows = Store.byDate(change.newRows(), table.shape());
    commit(
        origin,
        Store.fileSettings(table.shape()),
        () -> DeltaCalls.replaceFiles(location, version, old, rows, origin));
  }

  /** Deletes come as marked rows, since whenNotMatchedBySource would rewrite every file. */
  private void merge(Shape shape, Change change, Origin origin) throws IOException {
    Column edit = col("edits." + Change.EDIT);
    Column matches =
        shape.key().stream()
            .map(name -> col("stored." + name).eqNullSafe(col("edits." + name)))
            .reduce(Days.among(col("stored." + shape.partition()), change.days()), Column::and);
    Map<String, Column> values =
        Stream.of(shape.schema().fieldNames())
            .collect(toMap(name -> name, name -> col("edits." + name)));

    DeltaMergeBuilder merge =
        table()
            .as("stored")
            .merge(change.edits().as("edits"), matches.and(edit.notEqual(Change.INSERT)))
            .whenMatched(edit.equalTo(Change.DELETE))
            .delete()
            .whenMatched()
            .update(values)
            .whenNotMatched(edit.equalTo(Change.INSERT))
            .insert(values);
    commit(origin, () -> DeltaCalls.execute(merge));
  }

  DeltaTable table() {
    return DeltaTable.forPath(location.spark(), location.table().toString());
  }

  void commit(Origin origin, Runnable write) throws IOException {
    commit(origin, Map.of(), write);
  }

  /** Runs a write with the settings for which Delta has no argument, and puts those back. */
  private void commit(Origin origin, Map<String, String> fileSettings, Runnable write)
      throws IOException {
    new Journal(state().fingerprint(), Set.of(), List.of()).write(location, Format.DELTA);
    RuntimeConfig session = location.spark().conf();
    Map<String, String> settings = new HashMap<>(fileSettings);
    settings.putAll(Claims.settings(location));
    settings.put("spark.databricks.delta.commitInfo.userMetadata", Json.write(origin));
    var before = session.getAll();
    settings.forEach(session::set);
    try {
      write.run();
    } catch (ConcurrentModificationException e) {
      throw Refusal.busy(location.name()).because(e);
    } finally {
      for (String setting : settings.keySet()) {
        if (before.contains(setting)) {
          session.set(setting, before.apply(setting));
        } else {
          session.unset(setting);
        }
      }
    }
    Journal.discard(location, Format.DELTA);
  }
}
