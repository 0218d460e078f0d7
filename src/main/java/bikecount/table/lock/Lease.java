package bikecount.table.lock;

import static java.util.stream.Collectors.toMap;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Refusal;
import bikecount.table.Location;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A lock for storage that has none. Each run keeps a file of its own in the lock folder, and holds
 * the table if it then finds no other that is alive. Two runs that start together may both give
 * way, but never both go on. A file is alive while its run keeps rewriting it, so no clocks are
 * compared.
 */
final class Lease implements TableLock {
  private static final int BEATS_UNTIL_DEAD = 10;

  private final Location location;
  private final Path own;
  private final Duration beat;
  private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
  private final List<String> warnings = new ArrayList<>();
  private boolean ended;

  private Lease(Location location, Duration beat) {
    this.beat = beat;
    this.location = location;
    own = new Path(location.lock(), UUID.randomUUID().toString());
  }

  static Lease take(Location location, Duration beat) throws IOException {
    Lease lease = new Lease(location, beat);
    try {
      lease.touch();
      lease.keepBeating();
      lease.outwaitOthers();
      return lease;
    } catch (IOException | RuntimeException e) {
      lease.close();
      throw e;
    }
  }

  private void outwaitOthers() throws IOException {
    Map<Path, Long> first = others();
    long deadline = System.nanoTime() + BEATS_UNTIL_DEAD * beat.toNanos();
    Map<Path, Long> left = new HashMap<>(first);
    while (!left.isEmpty() && System.nanoTime() < deadline) {
      LockSupport.parkNanos(beat.toNanos() / 4);
      left = others();
      left.keySet().retainAll(first.keySet());
      if (!first.entrySet().containsAll(left.entrySet())) {
        throw Refusal.busy(location.name());
      }
    }
    for (Path dead : left.keySet()) {
      Storage.delete(location.files(), dead);
    }
  }

  private Map<Path, Long> others() throws IOException {
    return location.list(location.lock()).stream()
        .filter(file -> file.getPath().getName().matches("[-\\p{XDigit}]{36}"))
        .filter(file -> !file.getPath().getName().equals(own.getName()))
        .collect(toMap(FileStatus::getPath, FileStatus::getModificationTime));
  }

  private void keepBeating() {
    long millis = beat.toMillis();
    var unused = heart.scheduleWithFixedDelay(this::renew, millis, millis, TimeUnit.MILLISECONDS);
  }

  private synchronized void renew() {
    try {
      if (isHeld()) {
        touch();
      }
    } catch (IOException e) {
      if (warnings.isEmpty()) {
        warnings.add(
            "Could not renew the lock on %s (%s), so another run may have taken this one for dead."
                .formatted(location.name(), Text.withoutSecrets(Storage.cause(e))));
      }
    }
  }

  @Override
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void touch() throws IOException {
    location.files().create(own, true).close();
  }

  /** False once another run has taken this one for dead. */
  @Override
  public synchronized boolean isHeld() throws IOException {
    return !ended && location.files().exists(own);
  }

  @Override
  public synchronized void close() throws IOException {
    ended = true;
    heart.shutdown();
    Storage.delete(location.files(), own);
    try {
      location.deleteIfEmpty(location.lock());
    } catch (IOException e) {
      // Another run has come in between, and the folder is now its to remove.
      if (location.list(location.lock()).isEmpty()) {
        throw e;
      }
    }
  }
}
