package bikecount.table;

import bikecount.io.SideFile;
import bikecount.model.Status;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A run's hold on a table. All that the run writes or deletes goes through it. */
public interface Transaction extends Closeable {
  /** The table as it was when the transaction began. */
  Table table();

  /** Writes the rows, unless someone else has written since the transaction began. */
  Status commit(Commit commit) throws IOException;

  /** Replaces a file beside the table in one step. */
  Status save(SideFile file) throws IOException;

  /** What went wrong so far without failing the run. */
  List<String> warnings();

  /** Deletes the files that only old versions use. */
  Status vacuum(Versions.Unused files) throws IOException;
}
