package bikecount.report;

import bikecount.io.Json;
import bikecount.table.Table;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The rows that were left out by the load that the table shows. The rejects file is no witness to
 * that, since a load that is refused replaces it too.
 *
 * @param rejects by reason. Each of the three is null if the table has no record of that load.
 */
public record LeftOut(
    @Nullable Long read, @Nullable Long flagged, @Nullable Map<String, Long> rejects) {
  /** The part of a load's summary that is needed here. */
  private record Summary(
      @Nullable Long read, @Nullable Long flagged, @Nullable Map<String, Long> reasons) {}

  static LeftOut of(Table table) throws IOException {
    Optional<JsonNode> recorded = table.lastOwnSummary();
    if (recorded.isEmpty()) {
      return new LeftOut(null, null, null);
    }
    Summary summary = Json.MAPPER.treeToValue(recorded.get(), Summary.class);
    return new LeftOut(
        summary.read,
        summary.flagged,
        summary.reasons == null ? null : new TreeMap<>(summary.reasons));
  }
}
