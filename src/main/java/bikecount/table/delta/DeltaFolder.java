package bikecount.table.delta;

import bikecount.io.Storage;
import bikecount.table.Location;
import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Checks and tidies the folder of a Delta table, with no need of Delta's classes or of Spark. */
public record DeltaFolder(Location location) {
  public boolean exists() throws IOException {
    return location.files().exists(CommitLog.folder(location));
  }

  /** Refuses a folder with other people's files, which Delta's own vacuum would delete. */
  public void requireNothingForeign() throws IOException {
    for (FileStatus entry : location.list(location.table())) {
      String name = entry.getPath().getName();
      // With column mapping, Delta keeps its files in folders such as "x7".
      boolean own =
          name.matches("(?s)[._].*|deletion_vector_.*")
              || (entry.isDirectory() && (location.isDayFolder(name) || name.length() == 2));
      if (!own && !Storage.isLitter(name) && !(entry.isDirectory() && mayHaveOtherFolders())) {
        throw location.foreign(name);
      }
    }
  }

  /** Outside the line, longer prefixes and other features have folders that only Delta knows. */
  private boolean mayHaveOtherFolders() throws IOException {
    CommitLog log = CommitLog.list(location);
    return !log.commits().isEmpty() && KnownFormat.breach(log, log.latest()).isPresent();
  }

  /** Removes a data file, and its folder if that is then empty. */
  void delete(String path) throws IOException {
    Path file = Storage.child(location.table(), path);
    Storage.deleteWithChecksum(location.files(), file);
    if (path.contains("/")) {
      location.deleteIfEmpty(file.getParent());
    }
  }
}
