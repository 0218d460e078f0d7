package bikecount.table.delta;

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
import bikecount.table.Store;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import io.delta.tables.DeltaMergeBuilder;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.delta.DeltaLog;
import org.apache.spark.sql.delta.Snapshot;
import org.jspecify.annotations.Nullable;

/** A Delta table. Each write is one commit. */
public record DeltaStore(Location location, Shape shape) implements Store {
  private static final String USER_METADATA = "spark.databricks.delta.commitInfo.userMetadata";

  @Override
  public Format format() {
    return Format.DELTA;
  }

  @Override
  public Versions versions() {
    return new DeltaVersions(this);
  }

  @Override
  public String fingerprint() throws IOException {
    return new DeltaFolder(location).fingerprint();
  }

  @Override
  public @Nullable Long version() throws IOException {
    return new DeltaFolder(location).version();
  }

  @Override
  public void requireShape() {
    Snapshot snapshot = DeltaLog.forTableWithSnapshot(location.spark(), location.table())._2();
    shape.require(snapshot.schema(), location.name());
    String partitions = snapshot.metadata().partitionColumns().mkString(", ");
    if (!partitions.equals(shape.partition())) {
      throw location.refusal(
          "it is partitioned by (%s), not by (%s).\nName another table with --target."
              .formatted(partitions, shape.partition()));
    }
  }

  /** Planning any query makes Delta load and cache its log, which takes seconds. */
  @Override
  public void prepare() {
    rows(Set.of("1970-01-01")).queryExecution().optimizedPlan();
  }

  @Override
  public Dataset<Row> rows() {
    return table().toDF();
  }

  @Override
  public Dataset<Row> rows(Set<String> days) {
    return rows().filter(Days.among(shape.date(), days));
  }

  @Override
  public void create(Dataset<Row> rows, Set<String> days, Origin origin) throws IOException {
    commit(
        days,
        origin,
        () -> Store.writer(rows, shape).format("delta").save(location.table().toString()));
  }

  /** Deletes come as marked rows, since whenNotMatchedBySource would rewrite every file. */
  @Override
  public void apply(Change change, Origin origin) throws IOException {
    Column edit = col("edits." + Change.EDIT);
    Column matches =
        shape.key().stream()
            .map(name -> col("stored." + name).eqNullSafe(col("edits." + name)))
            .reduce(Days.among(col("stored." + shape.partition()), change.days()), Column::and);
    DeltaMergeBuilder merge =
        table()
            .as("stored")
            .merge(change.edits().as("edits"), matches.and(edit.notEqual(Change.INSERT)))
            .whenMatched(edit.equalTo(Change.DELETE))
            .delete()
            .whenMatched()
            .update(values())
            .whenNotMatched(edit.equalTo(Change.INSERT))
            .insert(values());
    commit(change.days(), origin, merge::execute);
  }

  DeltaTable table() {
    return DeltaTable.forPath(location.spark(), location.table().toString());
  }

  /** Runs a write of these days, whose commit then carries its origin. */
  void commit(Set<String> days, Origin origin, Runnable write) throws IOException {
    new Journal(fingerprint(), days, location.filesOn(days)).write(location, Format.DELTA);
    try {
      with(USER_METADATA, Json.write(origin), write);
    } catch (ConcurrentModificationException e) {
      throw Refusal.busy(location.name()).because(e);
    }
    Journal.discard(location, Format.DELTA);
  }

  /** Runs a command with a setting for which Delta has no argument, and puts the setting back. */
  void with(String setting, String value, Runnable command) {
    RuntimeConfig settings = location.spark().conf();
    String before = settings.getAll().contains(setting) ? settings.get(setting) : null;
    settings.set(setting, value);
    try {
      command.run();
    } finally {
      if (before == null) {
        settings.unset(setting);
      } else {
        settings.set(setting, before);
      }
    }
  }

  private Map<String, Column> values() {
    return Stream.of(shape.schema().fieldNames())
        .collect(toMap(name -> name, name -> col("edits." + name)));
  }
}
