package bikecount.load;

import static java.util.stream.Collectors.toMap;

import bikecount.model.Refusal;
import bikecount.model.Storage;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * A lock for storage that has none. Each run keeps a file of its own in the lock folder, and holds
 * the table if it then finds no other that is alive. Two runs that start together may both give
 * way, but never both go on. A file is alive while its run keeps rewriting it, so no clocks are
 * compared.
 */
final class Lease implements TableLock {
  private static final Duration BEAT = Duration.ofSeconds(2);
  private static final Duration PRESUMED_DEAD = Duration.ofSeconds(20);

  private final Place place;
  private final Path own;
  private final Timer heart = new Timer("lease", true);
  private boolean ended;

  private Lease(Place place) {
    this.place = place;
    own = new Path(place.lock(), UUID.randomUUID().toString());
  }

  static Lease take(Place place) throws IOException {
    Lease lease = new Lease(place);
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
    long deadline = System.nanoTime() + PRESUMED_DEAD.toNanos();
    Map<Path, Long> left = new HashMap<>(first);
    while (!left.isEmpty() && System.nanoTime() < deadline) {
      LockSupport.parkNanos(BEAT.toNanos() / 4);
      left = others();
      left.keySet().retainAll(first.keySet());
      if (!first.entrySet().containsAll(left.entrySet())) {
        throw Refusal.busy(place.name());
      }
    }
    for (Path dead : left.keySet()) {
      Storage.delete(place.files(), dead);
    }
  }

  private Map<Path, Long> others() throws IOException {
    return place.list(place.lock()).stream()
        .filter(file -> !file.getPath().getName().equals(own.getName()))
        .collect(toMap(FileStatus::getPath, FileStatus::getModificationTime));
  }

  private void keepBeating() {
    TimerTask beat =
        new TimerTask() {
          @Override
          public void run() {
            try {
              renew();
            } catch (IOException e) {
              LoggerFactory.getLogger(Lease.class).warn("Could not renew the lock", e);
            }
          }
        };
    heart.schedule(beat, BEAT.toMillis(), BEAT.toMillis());
  }

  private synchronized void renew() throws IOException {
    if (isHeld()) {
      touch();
    }
  }

  private void touch() throws IOException {
    place.files().create(own, true).close();
  }

  /** False once another run has taken this one for dead. */
  @Override
  public synchronized boolean isHeld() throws IOException {
    return !ended && place.files().exists(own);
  }

  @Override
  public synchronized void close() throws IOException {
    ended = true;
    heart.cancel();
    Storage.delete(place.files(), own);
    try {
      place.deleteIfEmpty(place.lock());
    } catch (IOException e) {
      // Another run has come in between, and the folder is now its to remove.
      if (place.list(place.lock()).isEmpty()) {
        throw e;
      }
    }
  }
}
