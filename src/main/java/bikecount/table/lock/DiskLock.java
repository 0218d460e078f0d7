package bikecount.table.lock;

import bikecount.io.Storage;
import bikecount.model.Refusal;
import bikecount.table.Location;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;

/** A lock of the operating system, which lets go of it when the process dies. */
final class DiskLock implements TableLock {
  // Closing any channel on a file drops all of a process's locks on it, so threads ask here first.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final List<FileChannel> channels = new ArrayList<>();

  private DiskLock(Path file) {
    this.file = file;
  }

  static DiskLock take(Location location) throws IOException {
    DiskLock lock = new DiskLock(Storage.local(location.lock()));
    if (!HELD.add(lock.file)) {
      throw Refusal.busy(location.name());
    }
    try {
      if (!lock.tryLock()) {
        throw Refusal.busy(location.name());
      }
      return lock;
    } catch (IOException | RuntimeException e) {
      lock.release();
      throw e;
    }
  }

  private boolean tryLock() throws IOException {
    Files.createDirectories(file.getParent());
    if (open().tryLock() == null) {
      return false;
    }
    // The last holder deletes the file as it leaves, so the name may have a new file by now.
    try {
      open().tryLock();
      return false;
    } catch (OverlappingFileLockException sameFile) {
      return true;
    }
  }

  private FileChannel open() throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    channels.add(channel);
    return channel;
  }

  @Override
  public boolean isHeld() {
    return true;
  }

  @Override
  public void close() throws IOException {
    try {
      Files.deleteIfExists(file);
    } finally {
      release();
    }
  }

  private void release() throws IOException {
    try {
      IOUtils.close(channels.toArray(FileChannel[]::new));
    } finally {
      HELD.remove(file);
    }
  }
}
