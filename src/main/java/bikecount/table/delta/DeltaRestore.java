package bikecount.table.delta;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.not;

import bikecount.table.Table;
import bikecount.table.Version.Origin;
import bikecount.table.delta.Action.FileAction;
import bikecount.table.delta.Action.Metadata;
import bikecount.table.delta.Action.Protocol;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Restores a version's rows, and keeps today's definition of the table where it can. */
record DeltaRestore(DeltaStore store, CommitLog log, Table table, long version) {
  /** Says what it takes back besides the rows. */
  List<String> run(Origin origin) throws IOException {
    if (!isRedefinedSince()) {
      restoreAll(origin);
      return List.of();
    }
    long latest = requireNonNull(table.version());
    if (DeltaInternals.areTested(store.location().spark())
        && KnownFormat.breach(log, latest).isEmpty()
        && KnownFormat.breach(log, version).isEmpty()) {
      CommitLog.Contents past = log.at(version);
      CommitLog.Contents today = log.at(latest);
      if (fitsToday(past.metadata().schema(), today.metadata(), today.protocol())) {
        store.commit(
            table,
            origin,
            () ->
                DeltaInternals.restoreFiles(
                    store.location(), latest, version, only(past, today), only(today, past)));
        return List.of();
      }
    } else if (fitsToday(delta().rows(version).schema(), delta().metadata(), delta().protocol())) {
      writeRowsAgain(origin);
      return List.of();
    }
    Map<String, String> before = definition();
    restoreAll(origin);
    return takenBack(before, definition());
  }

  private boolean isRedefinedSince() throws IOException {
    for (long later : log.commits().tailMap(version, false).keySet()) {
      if (log.commit(later).stream().anyMatch(action -> action.metaData() != null)) {
        return true;
      }
    }
    return false;
  }

  /** The one public way to bring back the rows alone. */
  private void writeRowsAgain(Origin origin) {
    DataFrameWriter<Row> writer = DeltaStore.overwriter(delta().rows(version), table.shape());
    store.commit(table, origin, () -> writer.save(store.location().table().toString()));
  }

  /** Delta's RESTORE, which takes back the table's definition too. */
  private void restoreAll(Origin origin) {
    store.commit(table, origin, () -> delta().table().restoreToVersion(version));
  }

  /** Each part of the table's definition as a person would name it, with its value. */
  private Map<String, String> definition() {
    Metadata metadata = delta().metadata();
    Map<String, String> parts = new TreeMap<>();
    for (StructField column : metadata.schema().fields()) {
      parts.put("the column " + column.name(), " " + column.dataType().simpleString());
      if (!column.nullable()) {
        parts.put("NOT NULL on " + column.name(), "");
      }
      if (column.getComment().isDefined()) {
        parts.put("the comment on " + column.name(), ": " + column.getComment().get());
      }
    }
    metadata
        .configuration()
        .forEach((name, value) -> parts.put("the setting " + name, " = " + value));
    if (metadata.description() != null) {
      parts.put("the comment on the table", ": " + metadata.description());
    }
    return parts;
  }

  private static List<String> takenBack(Map<String, String> before, Map<String, String> after) {
    return Stream.concat(
            before.keySet().stream()
                .filter(part -> !Objects.equals(before.get(part), after.get(part)))
                .map(part -> part + before.get(part)),
            after.keySet().stream()
                .filter(part -> !before.containsKey(part))
                .map(part -> "the removal of " + part + after.get(part)))
        .toList();
  }

  /** Whether the old rows may stand under today's definition. Table features keep state in it. */
  private boolean fitsToday(StructType past, Metadata today, Protocol protocol) {
    if (protocol.minReaderVersion() > 1
        || protocol.minWriterVersion() > 4
        || !columns(past).equals(columns(today.schema()))) {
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
  private static List<String> columns(StructType schema) {
    return Stream.of(schema.fields())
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
