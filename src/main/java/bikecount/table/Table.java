package bikecount.table;

import bikecount.model.Format;
import bikecount.model.Shape;
import java.io.Closeable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A table, or a free place for one, as it was when it was opened.
 *
 * @param digests null unless the job itself wrote the table last
 */
public record Table(
    Location location,
    Shape shape,
    Store store,
    String fingerprint,
    @Nullable Long version,
    @Nullable List<Digests.Digest> digests) {
  public boolean exists() {
    return !fingerprint.isEmpty();
  }

  public @Nullable Long nextVersion() {
    return store.format() == Format.DELTA ? (Long) (version == null ? 0 : version + 1) : null;
  }

  /** Gets ready for a load in the background. A real fault shows again when the run reads. */
  public Closeable prepare() {
    Runnable work = exists() ? store::prepare : () -> {};
    return CompletableFuture.runAsync(work, task -> new Thread(task).start())
            .exceptionally(failure -> null)
        ::join;
  }
}
