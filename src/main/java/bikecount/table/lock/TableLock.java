package bikecount.table.lock;

import bikecount.io.Storage;
import bikecount.table.Location;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The right to write one table. Delta's own check lets two writers through on a local disk. */
public sealed interface TableLock extends Closeable permits DiskLock, Lease {
  /** Takes the lock, or refuses with exit 5 if a living run has it. */
  static TableLock take(Location location) throws IOException {
    return Storage.isLocal(location.table())
        ? DiskLock.take(location)
        : Lease.take(location, Duration.ofSeconds(2));
  }

  boolean isHeld() throws IOException;

  /** What has gone wrong with the lock while it was held. */
  default List<String> warnings() {
    return List.of();
  }
}
