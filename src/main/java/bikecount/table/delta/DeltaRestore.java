package bikecount.table.delta;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.not;

import bikecount.table.Table;
import bikecount.table.Version.Origin;
import bikecount.table.delta.Action.FileAction;
import bikecount.table.delta.Action.Metadata;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;

/**
 * Restores a version's rows, and keeps today's properties, constraints and comments where it can.
 */
record DeltaRestore(DeltaStore store, CommitLog log, Table table, long version) {
  /** Says what it takes back besides the rows. */
  List<String> run(Origin origin) throws IOException {
    long latest = requireNonNull(table.version());
    if (DeltaInternals.areTested(store.location().spark())
        && KnownFormat.breach(log, latest).isEmpty()
        && KnownFormat.breach(log, version).isEmpty()) {
      CommitLog.Contents past = log.at(version);
      CommitLog.Contents present = log.at(latest);
      if (past.metadata().equals(present.metadata())) {
        restoreAll(origin);
        return List.of();
      }
      if (fitsToday(past.metadata(), present)) {
        store.commit(
            table,
            origin,
            () ->
                DeltaInternals.restoreFiles(
                    store.location(), latest, version, only(past, present), only(present, past)));
        return List.of();
      }
    }
    Map<String, String> before = definition();
    restoreAll(origin);
    Map<String, String> after = definition();
    return Stream.concat(
            before.keySet().stream()
                .filter(part -> !Objects.equals(before.get(part), after.get(part)))
                .map(part -> part + before.get(part)),
            after.keySet().stream()
                .filter(part -> !before.containsKey(part))
                .map(part -> "the removal of " + part + after.get(part)))
        .toList();
  }

  /** Delta's RESTORE, which takes back the table's definition too. */
  private void restoreAll(Origin origin) {
    store.commit(table, origin, () -> delta().table().restoreToVersion(version));
  }

  /** Each part of the table's definition as a person would name it, with its value. */
  private Map<String, String> definition() {
    Map<String, String> parts = new TreeMap<>();
    DeltaTable stored = delta().table();
    for (StructField column : stored.toDF().schema().fields()) {
      parts.put("the column " + column.name(), " " + column.dataType().simpleString());
      if (!column.nullable()) {
        parts.put("NOT NULL on " + column.name(), "");
      }
      if (column.getComment().isDefined()) {
        parts.put("the comment on " + column.name(), ": " + column.getComment().get());
      }
    }
    Row detail = stored.detail().select("properties", "description").head();
    detail
        .<String, String>getJavaMap(0)
        .forEach((name, value) -> parts.put("the setting " + name, " = " + value));
    if (!detail.isNullAt(1)) {
      parts.put("the comment on the table", ": " + detail.getString(1));
    }
    return parts;
  }

  /** Whether the old rows may stand under today's definition. Table features keep state in it. */
  private boolean fitsToday(Metadata past, CommitLog.Contents present) {
    Metadata today = present.metadata();
    if (present.protocol().minReaderVersion() > 1
        || present.protocol().minWriterVersion() > 4
        || !columns(past).equals(columns(today))) {
      return false;
    }
    Stream<Column> constraints =
        today.configuration().entrySet().stream()
            .filter(setting -> setting.getKey().startsWith(Metadata.CONSTRAINT))
            .map(constraint -> expr(constraint.getValue()).eqNullSafe(true));
    Stream<Column> notNulls =
        Stream.of(today.schema().fields())
            .filter(column -> !column.nullable())
            .map(column -> col(column.name()).isNotNull());
    return Stream.concat(constraints, notNulls)
        .reduce(Column::and)
        .map(holds -> delta().rows(version).filter(not(holds)).isEmpty())
        .orElse(true);
  }

  /** Each column with its type, and with any rule that computes or checks it. */
  private static List<String> columns(Metadata metadata) {
    return Stream.of(metadata.schema().fields())
        .map(
            column ->
                column.name()
                    + column.dataType()
                    + new MetadataBuilder()
                        .withMetadata(column.metadata())
                        .remove("comment")
                        .build())
        .toList();
  }

  private static List<FileAction> only(CommitLog.Contents in, CommitLog.Contents notIn) {
    return in.files().values().stream()
        .filter(file -> !notIn.files().containsKey(file.decodedPath()))
        .toList();
  }

  private DeltaApi delta() {
    return new DeltaApi(store.location());
  }
}
