package bikecount.target;

import bikecount.io.Storage;
import bikecount.model.Refusal;
import bikecount.table.Destination;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.delta.DeltaFolder;
import bikecount.table.lock.TableLock;
import bikecount.table.parquet.ParquetSwap;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A table whose lock this run holds. Leftovers are cleared on the way in and on the way out. */
final class LockedTable implements Destination {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final Pattern DRAFT =
      Pattern.compile(
          "rejects-[-\\p{XDigit}]{36}|(\\w+-journal|_bike_count_digests)\\.json(\\.tmp)?");

  private final Table table;
  private final TableLock lock;
  private boolean writeFailed;

  private LockedTable(Table table, TableLock lock) {
    this.table = table;
    this.lock = lock;
  }

  static LockedTable open(Location location, Target.Opening<Table> table) throws IOException {
    TableLock lock = TableLock.take(location);
    try {
      clearLeftovers(location);
      return new LockedTable(table.open(), lock);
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
  public boolean isTrial() {
    return false;
  }

  /** A real fault shows again when the run writes. */
  @Override
  public Closeable prepare() {
    return CompletableFuture.runAsync(table.store()::prepare, task -> new Thread(task).start())
            .exceptionally(failure -> null)
        ::join;
  }

  @Override
  public void write(Write write, Result result) throws IOException {
    if (!lock.isHeld() || !table.store().state().equals(table.state())) {
      throw Refusal.busy(table.location().name());
    }
    writeFailed = true;
    write.run();
    writeFailed = false;
    Store.State state = table.store().state();
    if (Objects.equals(state.version(), table.nextVersion())) {
      new Manifest(
              state.fingerprint(),
              result.digests(),
              result.shape().name(),
              state.files(),
              result.lastLoad())
          .save(table.location());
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

  /** Finishes a write that was decided, and removes any other. */
  private static void clearLeftovers(Location location) throws IOException {
    new ParquetSwap(location).recover();
    new DeltaFolder(location).recover();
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
