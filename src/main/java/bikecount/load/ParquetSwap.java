package bikecount.load;

import bikecount.model.Storage;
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
record ParquetSwap(Place place) {
  private static final Set<String> MOVES_AT_ONCE =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  Path incoming() {
    return new Path(place.work(), "incoming");
  }

  /** Replaces these days by what the incoming folder holds. */
  void commit(Set<String> days) throws IOException {
    Journal journal = Journal.of(place, new ParquetStore(place).stamp(), days);
    journal.write(place, Format.PARQUET);
    finish(journal);
  }

  /** Whether the table is away, or half changed. */
  boolean isUnderWay() throws IOException {
    return movesAside()
        ? place.files().exists(aside())
        : Journal.read(place, Format.PARQUET) != null;
  }

  void recover() throws IOException {
    Journal journal = Journal.read(place, Format.PARQUET);
    // A swap that had not yet touched the table is dropped, as a write that failed.
    if (journal != null && isUnderWay()) {
      finish(journal);
    }
  }

  private void finish(Journal journal) throws IOException {
    FileSystem files = place.files();
    Path table = movesAside() ? aside() : place.table();
    if (movesAside() && !files.exists(table) && files.exists(place.table())) {
      Storage.move(files, place.table(), table);
    }
    files.mkdirs(table);
    for (String file : journal.oldFiles()) {
      Storage.delete(files, Storage.child(table, file));
    }
    for (FileStatus entry : place.list(incoming())) {
      Path destination = new Path(table, entry.getPath().getName());
      if (Days.isFolder(entry)) {
        Storage.delete(files, new Path(table, ParquetStore.EMPTY));
        moveInto(entry.getPath(), destination);
      } else if (destination.getName().equals(ParquetStore.EMPTY)) {
        Storage.move(files, entry.getPath(), destination);
      }
    }
    for (String day : journal.days()) {
      place.deleteIfEmpty(new Path(table, Days.folder(day)));
    }
    if (movesAside()) {
      Storage.move(files, table, place.table());
    }
    Journal.discard(place, Format.PARQUET);
  }

  private void moveInto(Path folder, Path destination) throws IOException {
    if (!place.files().exists(destination)) {
      Storage.move(place.files(), folder, destination);
      return;
    }
    for (FileStatus file : place.list(folder)) {
      Storage.move(place.files(), file.getPath(), new Path(destination, file.getPath().getName()));
    }
  }

  private boolean movesAside() {
    return MOVES_AT_ONCE.contains(place.table().toUri().getScheme());
  }

  private Path aside() {
    return new Path(place.work(), "table");
  }
}
