package bikecount.access;

import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.model.Status;
import bikecount.table.Commit;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Transaction;
import bikecount.table.Version;
import bikecount.table.Versions;
import bikecount.table.lock.TableLock;
import bikecount.table.parquet.ParquetSwap;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A table whose lock this run holds. Leftovers are cleared on the way in and on the way out. */
public final class LockedTransaction implements Transaction {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /**
   * What a run leaves in the work folder. A killed run of an earlier release may also have left a
   * journal and claims for Delta, or a receipt.
   */
  private static final Pattern DRAFT =
      Pattern.compile(
          "rejects-[-\\p{XDigit}]{36}|claims|(\\w+-journal|_bike_count_digests|receipt)\\.json(\\.tmp)?");

  private final Table table;
  private final TableLock lock;
  private final List<String> warnings = new ArrayList<>();
  private boolean writeFailed;

  private LockedTransaction(Table table, TableLock lock) {
    this.table = table;
    this.lock = lock;
  }

  static LockedTransaction begin(Location location, TableOpener.Opening<Table> table)
      throws IOException {
    TableLock lock = TableLock.take(location);
    try {
      clearLeftovers(location);
      return new LockedTransaction(table.open(), lock);
    } catch (Exception e) {
      lock.close();
      throw e;
    }
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public Status commit(Commit commit) throws IOException {
    if (commit.days().isEmpty()) {
      return Status.UNCHANGED;
    }
    requireNoOtherWriter();
    writeFailed = true;
    table.store().write(table, commit);
    writeFailed = false;
    saveManifest(table.shape(), commit.digests(), commit.origin());
    return Status.WRITTEN;
  }

  /** Makes a version's rows, which have this shape, current. Says what else that takes back. */
  public List<String> restore(
      long version, Shape shape, List<Manifest.Digest> digests, Version.Origin origin)
      throws IOException {
    requireNoOtherWriter();
    List<String> takenBack = table.store().versions().restore(table, version, origin);
    saveManifest(shape, digests, origin);
    return takenBack;
  }

  @Override
  public Status save(SideFile file) throws IOException {
    Location location = table.location();
    Storage.move(
        location.files(), file.writeDraft(location.drafts()), location.withSuffix(file.suffix()));
    return Status.WRITTEN;
  }

  @Override
  public Status vacuum(Versions.Unused files) throws IOException {
    table.store().versions().remove(files);
    return Status.WRITTEN;
  }

  @Override
  public List<String> warnings() {
    return ListUtils.union(lock.warnings(), warnings);
  }

  private void requireNoOtherWriter() throws IOException {
    if (!lock.isHeld() || !table.store().state().equals(table.state())) {
      throw Refusal.busy(table.location().name());
    }
  }

  /** A failure to save it costs the next run some time, and so does not fail this one. */
  private void saveManifest(Shape shape, List<Manifest.Digest> digests, Version.Origin origin) {
    try {
      Store.State state = table.store().state();
      // If another program has written since, the digests do not describe the table.
      if (Objects.equals(state.version(), table.nextVersion())) {
        JsonNode summary = state.version() == null ? origin.summary() : null;
        new Manifest(state.fingerprint(), digests, shape.name(), state.files(), summary)
            .save(table.location());
      }
    } catch (IOException | FSError e) {
      warnings.add(
          "The rows are written, but %s could not be saved (%s). The next run reads the whole table back."
              .formatted(Manifest.FILE, Text.withoutSecrets(Text.cause(e))));
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      // The tasks of a failed write go on for a moment. If they may still, the next run clears up.
      if (lock.isHeld() && (!writeFailed || tasksHaveEnded(table.location().spark()))) {
        clearLeftovers(table.location());
      }
    }
  }

  /** Finishes a Parquet swap that was decided, and removes any other draft. */
  private static void clearLeftovers(Location location) throws IOException {
    new ParquetSwap(location).recover();

    for (Path folder : new HashSet<>(List.of(location.work(), location.drafts()))) {
      for (FileStatus draft : location.list(folder)) {
        if (DRAFT.matcher(draft.getPath().getName()).matches()) {
          Storage.delete(location.files(), draft.getPath());
        }
      }
      location.deleteIfEmpty(folder);
    }
  }

  /** Waits until no task runs. False if one still does, or if Spark has stopped and cannot tell. */
  private static boolean tasksHaveEnded(SparkSession spark) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() < deadline) {
      // First, since Spark reports its tasks with a delay.
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
      if (spark.sparkContext().isStopped()) {
        return false;
      }
      if (Stream.of(spark.sparkContext().statusTracker().getExecutorInfos())
          .allMatch(executor -> executor.numRunningTasks() == 0)) {
        return true;
      }
    }
    return false;
  }
}
