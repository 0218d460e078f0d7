package bikecount.table;

import bikecount.io.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One version of a table. Of another writer's there is no summary, and perhaps no count. */
public record Version(
    long version,
    String time,
    String operation,
    List<String> sources,
    @Nullable Long inserted,
    @Nullable Long updated,
    @Nullable Long deleted,
    @Nullable JsonNode summary) {
  /** What the job records with a version: where its rows came from, and what the run reported. */
  public record Origin(List<String> sources, JsonNode summary) {
    public static Origin of(List<String> sources, Record summary) {
      return new Origin(sources, Json.MAPPER.valueToTree(summary));
    }

    public static Origin ofRestore(long version, Record summary) {
      return of(List.of("version " + version), summary);
    }
  }

  /** The version that this one brought back, if it is one of the job's restores. */
  OptionalLong restoredVersion() {
    return summary != null && summary.has("restored")
        ? OptionalLong.of(summary.get("restored").asLong())
        : OptionalLong.empty();
  }
}
