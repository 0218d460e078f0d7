package bikecount.load;

import bikecount.model.Tally;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The result of a load.
 *
 * @param version null for Parquet, and while there is no table
 * @param rows the table's size afterwards
 */
public record Summary(
    Status status,
    String target,
    Format format,
    @Nullable Long version,
    Tally tally,
    long inserted,
    long updated,
    long deleted,
    long rows,
    List<String> warnings) {

  public enum Status {
    WRITTEN,
    UNCHANGED,
    DRY_RUN
  }

  public long unchanged() {
    return tally.accepted() - inserted - updated;
  }

  public ObjectNode json() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("status", status.name().toLowerCase(Locale.ROOT))
            .put("target", target)
            .put("format", format.id())
            .put("version", version)
            .put("read", tally.read())
            .put("flagged", tally.flagged())
            .put("rejected", tally.rejected())
            .put("accepted", tally.accepted());
    tally.reasons().forEach(json.putObject("reasons")::put);
    json.put("inserted", inserted)
        .put("updated", updated)
        .put("deleted", deleted)
        .put("unchanged", unchanged())
        .put("rows", rows);
    warnings.forEach(json.putArray("warnings")::add);
    return json;
  }
}
