package bikecount.table.delta;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;

import bikecount.model.Shape;
import bikecount.table.Table;
import bikecount.table.Version.Origin;
import bikecount.table.delta.Action.FileAction;
import bikecount.table.delta.Action.Protocol;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/** Restores a version's rows, and keeps today's properties and constraints where it can. */
record DeltaRestore(
    DeltaStore store,
    Table table,
    long version,
    CommitLog.Contents past,
    CommitLog.Contents present) {
  private static final String CONSTRAINT = "delta.constraints.";

  /** Says what it takes back besides the rows. */
  List<String> run(Origin origin) throws IOException {
    List<String> settings = differingSettings();
    if (!settings.isEmpty()
        && DeltaInternals.areTested(store.location().spark())
        && canKeepSettings()) {
      store.commit(
          table,
          origin,
          () ->
              DeltaInternals.restoreFiles(
                  store.location(), version, only(past, present), only(present, past)));
      return List.of();
    }
    store.commit(table, origin, () -> store.deltaTable().restoreToVersion(version));
    List<String> before = Shape.describe(present.metadata().schema());
    List<String> after = Shape.describe(past.metadata().schema());
    return Stream.of(
            before.stream()
                .filter(column -> !after.contains(column))
                .map(column -> "the column " + column),
            after.stream()
                .filter(column -> !before.contains(column))
                .map(column -> "the loss of the column " + column),
            settings.stream())
        .flatMap(all -> all)
        .toList();
  }

  private List<String> differingSettings() {
    Map<String, String> then = past.metadata().configuration();
    Map<String, String> now = present.metadata().configuration();
    return Stream.concat(now.keySet().stream(), then.keySet().stream())
        .distinct()
        .sorted()
        .filter(name -> !Objects.equals(now.get(name), then.get(name)))
        .map(
            name ->
                now.containsKey(name)
                    ? "the setting %s = %s".formatted(name, now.get(name))
                    : "the removal of the setting " + name)
        .toList();
  }

  /** Table features keep state of their own in the settings, and are left to Delta's RESTORE. */
  private boolean canKeepSettings() throws IOException {
    Protocol protocol = present.protocol();
    if (protocol.minReaderVersion() > 1
        || protocol.minWriterVersion() > 4
        || !Shape.describe(past.metadata().schema())
            .equals(Shape.describe(present.metadata().schema()))) {
      return false;
    }
    List<Column> breaches =
        present.metadata().configuration().entrySet().stream()
            .filter(setting -> setting.getKey().startsWith(CONSTRAINT))
            .map(constraint -> not(expr(constraint.getValue()).eqNullSafe(true)))
            .toList();
    return breaches.isEmpty()
        || store
            .location()
            .spark()
            .read()
            .format("delta")
            .option("versionAsOf", version)
            .load(store.location().table().toString())
            .filter(breaches.stream().reduce(lit(false), Column::or))
            .isEmpty();
  }

  private static List<FileAction> only(CommitLog.Contents in, CommitLog.Contents notIn) {
    return in.files().values().stream()
        .filter(file -> !notIn.files().containsKey(file.path()))
        .toList();
  }
}
