package bikecount.sync;

import bikecount.model.Format;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of a load.
 *
 * @param version null for Parquet, and while there is no table
 * @param rows the table's size afterwards
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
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
    @Nullable String firstDate,
    @Nullable String lastDate,
    long incomplete) {
  public enum Status {
    WRITTEN,
    UNCHANGED,
    DRY_RUN
  }

  /** What the same load gives when it is run again. */
  Summary repeated() {
    return new Summary(
        Status.UNCHANGED,
        target,
        format,
        version,
        read,
        flagged,
        rejected,
        accepted,
        reasons,
        0,
        0,
        0,
        inserted + updated + unchanged,
        rows,
        warnings,
        grain,
        firstDate,
        lastDate,
        incomplete);
  }
}
