package bikecount.table;

import bikecount.table.Version.Origin;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The past versions of a table. */
public interface Versions {
  /**
   * What a vacuum finds, as paths within the table.
   *
   * @param old the table's own files that no version has used for that time
   * @param foreign files that are not the table's
   */
  record Unused(Duration time, List<String> old, List<String> foreign) {}

  /** Newest first. */
  List<Version> history() throws IOException;

  /** Refuses a version that never was, or whose files are gone. */
  Snapshot at(long version) throws IOException;

  /** Makes an earlier version's rows current, as a new version. Says what else that takes back. */
  List<String> restore(Table table, long version, Origin origin) throws IOException;

  /** How long the table is set to keep the files of old versions. */
  Duration retention() throws IOException;

  /** Finds the files that no version has used for so long. */
  Unused unusedFor(Duration time) throws IOException;

  void remove(Unused files) throws IOException;
}
