package bikecount.load;

import bikecount.model.Storage;
import java.io.Closeable;
import java.io.IOException;

/** The right to write one table. Delta's own check lets two writers through on a local disk. */
sealed interface TableLock extends Closeable permits DiskLock, Lease {
  /** Takes the lock, or refuses with exit 5 if a living run has it. */
  static TableLock take(Place place) throws IOException {
    return Storage.isLocal(place.table()) ? DiskLock.take(place) : Lease.take(place);
  }

  boolean isHeld() throws IOException;
}
