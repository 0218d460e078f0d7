package bikecount.load;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;

import bikecount.model.Counts;
import bikecount.model.Refusal;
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
final class DeltaStore implements Store {
  private static final String NOTE = "spark.databricks.delta.commitInfo.userMetadata";

  private final Place place;
  private final DeltaFolder folder;

  DeltaStore(Place place) {
    this.place = place;
    folder = new DeltaFolder(place);
  }

  @Override
  public String stamp() throws IOException {
    return folder.stamp();
  }

  @Override
  public @Nullable Long version() throws IOException {
    return folder.version();
  }

  @Override
  public void requireShape() {
    Snapshot snapshot = DeltaLog.forTableWithSnapshot(place.spark(), place.table())._2();
    place.requireSchema(snapshot.schema());
    String partitions = snapshot.metadata().partitionColumns().mkString(", ");
    if (!partitions.equals(Counts.DATE)) {
      throw place.refusal(
          "it is partitioned by ("
              + partitions
              + "), not by (date).\nName another table with --target.");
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
    return rows().filter(Days.among(days));
  }

  @Override
  public void create(Dataset<Row> rows, Set<String> days, String note) throws IOException {
    commit(days, note, () -> Store.writer(rows).format("delta").save(place.table().toString()));
  }

  /** Deletes come as marked rows, since whenNotMatchedBySource would rewrite every file. */
  @Override
  public void apply(Changes changes, String note) throws IOException {
    Column edit = col("edits." + Changes.EDIT);
    Column matches =
        Days.among(col("stored.date"), changes.days())
            .and(col("stored.date").eqNullSafe(col("edits.date")))
            .and(col("stored.loop_number").eqNullSafe(col("edits.loop_number")))
            .and(edit.notEqual(Changes.INSERT));
    DeltaMergeBuilder merge =
        table()
            .as("stored")
            .merge(changes.edits().as("edits"), matches)
            .whenMatched(edit.equalTo(Changes.DELETE))
            .delete()
            .whenMatched()
            .update(values())
            .whenNotMatched(edit.equalTo(Changes.INSERT))
            .insert(values());
    commit(changes.days(), note, merge::execute);
  }

  DeltaTable table() {
    return DeltaTable.forPath(place.spark(), place.table().toString());
  }

  /** Runs a write of these days, whose commit then carries the note. */
  void commit(Set<String> days, String note, Runnable write) throws IOException {
    Journal.of(place, stamp(), days).write(place, Format.DELTA);
    try {
      with(NOTE, note, write);
    } catch (ConcurrentModificationException e) {
      throw Refusal.busy(place.name()).because(e);
    }
    Journal.discard(place, Format.DELTA);
  }

  /** Runs a command with a setting for which Delta has no argument, and puts the setting back. */
  void with(String setting, String value, Runnable command) {
    RuntimeConfig settings = place.spark().conf();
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

  private static Map<String, Column> values() {
    return Stream.of(Counts.SCHEMA.fieldNames())
        .collect(toMap(name -> name, name -> col("edits." + name)));
  }
}
