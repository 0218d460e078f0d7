package bikecount.load;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One version of a Delta table. A count is null where another writer left none.
 *
 * @param summary what the run that made it reported, or null if it was not this job
 */
public record Version(
    long version,
    Instant time,
    String operation,
    List<String> sources,
    @Nullable Long inserted,
    @Nullable Long updated,
    @Nullable Long deleted,
    @Nullable JsonNode summary) {

  /** What a commit carries as its user metadata. */
  static String note(List<String> sources, ObjectNode summary) {
    ObjectNode note = JsonNodeFactory.instance.objectNode();
    sources.forEach(note.putArray("sources")::add);
    return note.set("summary", summary).toString();
  }

  /** Reads a row of Delta's history: version, time in milliseconds, operation, metrics, note. */
  static Version of(Row commit) {
    long version = commit.getLong(0);
    Instant time = Instant.ofEpochMilli(commit.getLong(1));
    String operation = requireNonNullElse(commit.getString(2), "");
    JsonNode note = parse(commit.getString(4));
    JsonNode summary = note.path("summary");
    if (summary.has("inserted")) {
      return new Version(
          version,
          time,
          operation,
          Journal.texts(note.path("sources")),
          summary.path("inserted").asLong(),
          summary.path("updated").asLong(),
          summary.path("deleted").asLong(),
          summary);
    }
    Map<String, String> metrics = commit.isNullAt(3) ? Map.of() : commit.getJavaMap(3);
    return new Version(
        version,
        time,
        operation,
        List.of(),
        metric(metrics, "numTargetRowsInserted", "numOutputRows"),
        metric(metrics, "numTargetRowsUpdated", "numUpdatedRows"),
        metric(metrics, "numTargetRowsDeleted", "numDeletedRows"),
        null);
  }

  public ObjectNode json() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", version)
            .put("time", time.toString())
            .put("operation", operation);
    sources.forEach(json.putArray("sources")::add);
    return json.put("inserted", inserted)
        .put("updated", updated)
        .put("deleted", deleted)
        .set("summary", summary);
  }

  private static JsonNode parse(@Nullable String note) {
    try {
      return new ObjectMapper().readTree(requireNonNullElse(note, ""));
    } catch (JsonProcessingException anotherWritersText) {
      return MissingNode.getInstance();
    }
  }

  private static @Nullable Long metric(
      Map<String, String> metrics, String ofMerge, String ofOthers) {
    String count = metrics.getOrDefault(ofMerge, metrics.get(ofOthers));
    return count == null ? null : Long.valueOf(count);
  }
}
