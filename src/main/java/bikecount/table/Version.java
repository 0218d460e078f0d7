package bikecount.table;

import bikecount.io.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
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
  }
}
