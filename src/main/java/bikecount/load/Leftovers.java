package bikecount.load;

import bikecount.model.Storage;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** What a write leaves beside and inside the table if it fails or is killed. */
final class Leftovers {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private Leftovers() {}

  /** Finishes a write that was decided, and removes any other. The caller holds the lock. */
  static void clear(Place place) throws IOException {
    new ParquetSwap(place).recover();
    new DeltaFolder(place).recover();
    Storage.delete(place.files(), place.work());
    Storage.delete(place.files(), place.drafts());
  }

  /** Waits until no task runs. False if one still does, or if Spark has stopped and cannot tell. */
  static boolean tasksHaveEnded(SparkSession spark) {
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
