package bikecount.table;

import bikecount.table.Version.Origin;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The past versions of a table. */
public interface Versions {
  /**
   * What a vacuum finds, as paths within the table.
   *
   * @param old the table's own files that no version of the last days uses
   * @param foreign files that are not the table's
   */
  record Survey(List<String> old, List<String> foreign) {}

  /** Newest first. */
  List<Version> history() throws IOException;

  /** Refuses a version that never was, or whose files are gone. */
  Snapshot at(long version) throws IOException;

  /** Makes an earlier version's rows current, as a new version. Says what else that takes back. */
  List<String> restore(long version, Origin origin) throws IOException;

  /** Without a number of days, the table's own setting holds. Too few need force. */
  Survey survey(@Nullable Integer days, boolean force) throws IOException;

  void remove(Survey survey) throws IOException;
}
