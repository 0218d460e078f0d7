package bikecount.table;

/** How many of a table's rows one write touches. */
public record RowChanges(long inserted, long updated, long deleted) {
  public long all() {
    return inserted + updated + deleted;
  }

  /** Whether a stored row changes or goes. */
  public boolean touchStoredRows() {
    return updated + deleted > 0;
  }
}
