package bikecount.sync;

import bikecount.model.Status;
import bikecount.table.Table;
import java.util.List;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a sync did to a table.
 *
 * @param table as it was before
 * @param rows the table's size afterwards
 * @param warnsOnce whether a warning would not come again if the same rows were synced again
 */
public record SyncResult(
    Status status,
    Table table,
    long inserted,
    long updated,
    long deleted,
    long unchanged,
    long rows,
    List<String> warnings,
    boolean warnsOnce) {
  /** The version afterwards. Null for Parquet, and while there is no table. */
  public @Nullable Long version() {
    return status == Status.WRITTEN ? table.nextVersion() : table.version();
  }

  /** What came of the write that this result was the plan of. */
  SyncResult after(Status actual, List<String> mishaps) {
    return new SyncResult(
        actual,
        table,
        inserted,
        updated,
        deleted,
        unchanged,
        rows,
        ListUtils.union(warnings, mishaps),
        warnsOnce || !mishaps.isEmpty());
  }
}
