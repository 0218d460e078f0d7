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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    boolean restored = mayListFilesAgain() ? listFilesAgain(origin) : writeRowsAgain(origin);
    if (restored) {
      return List.of();
    }
    Map<String, String> before = definition();
    restoreAll(origin);
    return takenBack(before, definition());
  }

  private boolean mayListFilesAgain() throws IOException {
    return DeltaInternals.areTested(store.location().spark())
        && KnownFormat.breach(log, latest()).isEmpty()
        && KnownFormat.breach(log, version).isEmpty();
  }

  /** The quick way, which writes no row. False if the old rows do not fit today's definition. */
  private boolean listFilesAgain(Origin origin) throws IOException {
    CommitLog.Contents past = log.at(version);
    CommitLog.Contents today = log.at(latest());
    if (!fitsToday(past.metadata().schema(), today.metadata(), today.protocol())) {
      return false;
    }
    List<FileAction> back = only(past, today);
    List<FileAction> gone = only(today, past);
    store.commit(
        table,
        origin,
        () -> DeltaInternals.restoreFiles(store.location(), latest(), version, back, gone));
    return true;
  }

  private long latest() {
    return requireNonNull(table.version());
  }

  private boolean isRedefinedSince() throws IOException {
    for (long later : log.commits().tailMap(version, false).keySet()) {
      if (log.commit(later).stream().anyMatch(action -> action.metaData() != null)) {
        return true;
      }
    }
    return false;
  }

  /** The one public way to bring back the rows alone. False as for the quick way. */
  private boolean writeRowsAgain(Origin origin) {
    if (!fitsToday(delta().rows(version).schema(), delta().metadata(), delta().protocol())) {
      return false;
    }
    DataFrameWriter<Row> writer = DeltaStore.overwriter(delta().rows(version), table.shape());
    store.commit(table, origin, () -> writer.save(store.location().table().toString()));
    return true;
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
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, String> part : before.entrySet()) {
      if (!part.getValue().equals(after.get(part.getKey()))) {
        parts.add(part.getKey() + part.getValue());
      }
    }
    for (Map.Entry<String, String> part : after.entrySet()) {
      if (!before.containsKey(part.getKey())) {
        parts.add("the removal of " + part.getKey() + part.getValue());
      }
    }
    return parts;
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
