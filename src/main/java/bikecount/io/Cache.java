package bikecount.io;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What Spark computes once and keeps, until this is closed. */
public final class Cache implements AutoCloseable {
  private final Deque<Runnable> releases = new ArrayDeque<>();

  /** Keep a frame before any that is made from it. Nothing is computed until it is used. */
  public Dataset<Row> keep(Dataset<Row> frame) {
    frame.persist();
    releases.push(frame::unpersist);
    return frame;
  }

  /** Keeps objects as they are, in memory alone, so that they need not be serializable. */
  public <T> JavaRDD<T> keep(JavaRDD<T> objects) {
    objects.cache();
    releases.push(() -> objects.unpersist(false));
    return objects;
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
