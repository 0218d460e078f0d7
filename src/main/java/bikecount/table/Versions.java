package bikecount.table;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The past versions of a table. */
public interface Versions {
  /** Newest first. */
  List<Version> history() throws IOException;

  /** Refuses a version that never was, or whose files are gone. */
  Dataset<Row> rowsAt(long version) throws IOException;

  /** Makes an earlier version's rows current, as a new version. */
  void restore(long version, Version.Origin origin) throws IOException;

  /** Counts the data files that no version of the last days uses. Null is the table's own days. */
  long countOldFiles(@Nullable Integer days, boolean force);

  void removeOldFiles(@Nullable Integer days, boolean force);
}
