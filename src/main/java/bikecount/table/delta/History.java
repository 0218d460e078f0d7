package bikecount.table.delta;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Json;
import bikecount.io.Text;
import bikecount.table.Version;
import bikecount.table.Version.Origin;
import bikecount.table.delta.Action.CommitInfo;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** Lists a Delta table's versions, newest first. */
final class History {
  private History() {}

  static List<Version> of(CommitLog log) throws IOException {
    List<Version> history = new ArrayList<>();
    long time = 0;
    for (Map.Entry<Long, FileStatus> commit : log.commits().entrySet()) {
      CommitInfo info =
          log.commit(commit.getKey()).stream()
              .map(Action::commitInfo)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(new CommitInfo(null, null, null));
      // As in Delta's own history: the time of the commit's file, and always later than the last.
      time = Math.max(time + 1, commit.getValue().getModificationTime());
      history.add(0, version(commit.getKey(), time, info));
    }
    return history;
  }

  static List<Version> of(DeltaTable table) {
    return table
        .history()
        .selectExpr(
            "version",
            "unix_millis(timestamp)",
            "to_json(struct(operation, operationMetrics, userMetadata))")
        .collectAsList()
        .stream()
        .map(
            row ->
                version(
                    row.getLong(0), row.getLong(1), Json.read(row.getString(2), CommitInfo.class)))
        .toList();
  }

  private static Version version(long version, long millis, CommitInfo info) {
    String time = Instant.ofEpochMilli(millis).toString();
    String operation = requireNonNullElse(info.operation(), "");
    try {
      Origin origin =
          Json.MAPPER.readValue(
              info.userMetadata() == null ? "" : info.userMetadata().asText(), Origin.class);
      if (origin != null
          && origin.sources() != null
          && origin.summary() != null
          && origin.summary().has("inserted")) {
        JsonNode summary = withoutSecrets(origin.summary());
        return new Version(
            version,
            time,
            operation,
            origin.sources().stream().map(Text::withoutSecrets).toList(),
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
        metric(info, "numTargetRowsInserted", "numOutputRows"),
        metric(info, "numTargetRowsUpdated", "numUpdatedRows"),
        metric(info, "numTargetRowsDeleted", "numDeletedRows"),
        null);
  }

  /**
   * A table's log may hold a URL with its path, which is not to be shown. Its warnings name
   * sources.
   */
  private static JsonNode withoutSecrets(JsonNode summary) {
    if (summary.get("warnings") instanceof ArrayNode warnings) {
      for (int i = 0; i < warnings.size(); i++) {
        warnings.set(i, Text.withoutSecrets(warnings.get(i).asText()));
      }
    }
    return summary;
  }

  private static @Nullable Long metric(CommitInfo info, String ofMerge, String ofOthers) {
    JsonNode metrics = requireNonNullElse(info.operationMetrics(), MissingNode.getInstance());
    long count = metrics.path(metrics.has(ofMerge) ? ofMerge : ofOthers).asLong(-1);
    return count < 0 ? null : count;
  }
}
