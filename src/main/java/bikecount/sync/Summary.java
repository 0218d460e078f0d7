package bikecount.sync;

import bikecount.model.Format;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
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
    long read,
    long flagged,
    long rejected,
    long accepted,
    Map<String, Long> reasons,
    long inserted,
    long updated,
    long deleted,
    long unchanged,
    long rows,
    List<String> warnings,
    String grain,
    @JsonProperty("first_date") @Nullable String firstDate,
    @JsonProperty("last_date") @Nullable String lastDate,
    long incomplete) {
  public enum Status {
    WRITTEN,
    UNCHANGED,
    DRY_RUN
  }
}
