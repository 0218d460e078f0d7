package bikecount.table.parquet;

import bikecount.io.Storage;
import bikecount.model.Format;
import bikecount.table.Journal;
import bikecount.table.Location;
import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Moves newly written dates into a Parquet table. Once the journal is written the swap is decided,
 * and each step can be repeated, so whoever next holds the lock finishes it.
 *
 * <p>Where a folder moves in one step, the table is moved aside meanwhile: a reader finds no table
 * rather than a mix of old and new dates. An object store copies to move, so it is changed in
 * place.
 */
public record ParquetSwap(Location location) {
  private static final Set<String> MOVES_AT_ONCE =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  Path incoming() {
    return new Path(location.work(), "incoming");
  }

  /** Replaces these days by what the incoming folder holds. */
  void commit(String fingerprint, Set<String> days) throws IOException {
    Journal journal = new Journal(fingerprint, days, location.filesOn(days));
    journal.write(location, Format.PARQUET);
    finish(journal);
  }

  /** Whether the table is away, or half changed. */
  public boolean isUnderWay() throws IOException {
    return movesAside()
        ? location.files().exists(aside())
        : Journal.read(location, Format.PARQUET) != null;
  }

  public void recover() throws IOException {
    Journal journal = Journal.read(location, Format.PARQUET);
    // A swap that had not yet touched the table is dropped, as a write that failed.
    if (journal != null && isUnderWay()) {
      finish(journal);
    }
  }

  private void finish(Journal journal) throws IOException {
    FileSystem files = location.files();
    Path table = movesAside() ? aside() : location.table();
    if (movesAside() && !files.exists(table) && files.exists(location.table())) {
      Storage.move(files, location.table(), table);
    }
    files.mkdirs(table);
    for (String file : journal.oldFiles()) {
      Storage.delete(files, Storage.child(table, file));
    }
    for (FileStatus entry : location.list(incoming())) {
      Path destination = new Path(table, entry.getPath().getName());
      if (location.isDayFolder(entry)) {
        Storage.delete(files, new Path(table, ParquetStore.EMPTY));
        moveInto(entry.getPath(), destination);
      } else if (destination.getName().equals(ParquetStore.EMPTY)) {
        Storage.move(files, entry.getPath(), destination);
      }
    }
    for (String day : journal.days()) {
      location.deleteIfEmpty(new Path(table, location.dayFolder(day)));
    }
    if (movesAside()) {
      Storage.move(files, table, location.table());
    }
    Journal.discard(location, Format.PARQUET);
  }

  private void moveInto(Path folder, Path destination) throws IOException {
    if (!location.files().exists(destination)) {
      Storage.move(location.files(), folder, destination);
      return;
    }
    for (FileStatus file : location.list(folder)) {
      Storage.move(
          location.files(), file.getPath(), new Path(destination, file.getPath().getName()));
    }
  }

  private boolean movesAside() {
    return MOVES_AT_ONCE.contains(location.table().toUri().getScheme());
  }

  private Path aside() {
    return new Path(location.work(), "table");
  }
}
