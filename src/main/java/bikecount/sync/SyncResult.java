package bikecount.sync;

import bikecount.model.Format;
import bikecount.model.Status;
import bikecount.table.RowChanges;
import bikecount.table.Table;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a sync did to a table. A summary's JSON has these fields among its own.
 *
 * @param version the table's afterwards. It is null for Parquet, and while there is no table.
 * @param rows the table's size afterwards
 */
public record SyncResult(
    Status status,
    Format format,
    @Nullable Long version,
    @JsonUnwrapped RowChanges changes,
    long unchanged,
    long rows,
    List<String> warnings) {

  /** What came of the write that this result was the plan of. Takes the table as it was before. */
  SyncResult after(Status actual, Table table, List<String> mishaps) {
    Long reached = actual == Status.WRITTEN ? version : table.version();
    return new SyncResult(
        actual, format, reached, changes, unchanged, rows, ListUtils.union(warnings, mishaps));
  }
}
