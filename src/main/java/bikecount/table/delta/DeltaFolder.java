package bikecount.table.delta;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Storage;
import bikecount.model.Format;
import bikecount.table.Journal;
import bikecount.table.Location;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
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
      // With column mapping or random prefixes, Delta keeps its files in folders such as "x7".
      boolean own =
          name.matches("(?s)[._].*|deletion_vector_.*")
              || (entry.isDirectory() && (location.isDayFolder(name) || name.length() == 2));
      if (!own && !Storage.isLitter(name)) {
        throw location.foreign(name);
      }
    }
  }

  /** Removes the files that a write claimed and never committed. */
  public void recover() throws IOException {
    Journal journal = Journal.read(location, Format.DELTA);
    if (journal != null && exists()) {
      CommitLog log = CommitLog.list(location);
      for (String file : uncommitted(journal, log)) {
        delete(location, file);
      }
      // Without its log, a folder that still holds data files would pass for a Parquet table.
      if (location.list(location.table()).size() == 1) {
        location.deleteIfEmpty(new Path(CommitLog.folder(location), "_commits"));
        location.deleteIfEmpty(new Path(CommitLog.folder(location), "_staged_commits"));
        location.deleteIfEmpty(CommitLog.folder(location));
      }
    }
    Journal.discard(location, Format.DELTA);
    Storage.delete(location.files(), Claims.folder(location));
  }

  private Set<String> uncommitted(Journal journal, CommitLog log) throws IOException {
    // With a log store or a catalog that stages commits here, one may count before the log shows
    // it.
    for (String staging : List.of(".tmp", "_commits", "_staged_commits")) {
      if (!location.list(new Path(CommitLog.folder(location), staging)).isEmpty()) {
        return Set.of();
      }
    }
    Set<String> claimed = Claims.read(location);
    long first =
        journal.fingerprint().isEmpty()
            ? 0
            : Long.parseLong(journal.fingerprint().substring(0, 20)) + 1;
    for (long version = first;
        version <= requireNonNullElse(log.state().version(), -1L);
        version++) {
      if (!log.commits().containsKey(version)) {
        // This may have been the write's own commit. What is not, a vacuum will remove.
        return Set.of();
      }
      for (Action action : log.commit(version)) {
        Stream.of(action.add(), action.cdc())
            .filter(Objects::nonNull)
            .forEach(file -> claimed.remove(file.decodedPath()));
      }
    }
    return claimed;
  }

  /** Removes a data file with Hadoop's checksum of it, and its folder if that is then empty. */
  static void delete(Location location, String path) throws IOException {
    Path file = Storage.child(location.table(), path);
    Storage.delete(location.files(), file);
    Storage.delete(
        location.files(), Storage.child(file.getParent(), "." + file.getName() + ".crc"));
    if (path.contains("/")) {
      location.deleteIfEmpty(file.getParent());
    }
  }
}
