package bikecount.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.sum;

import java.util.Iterator;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;

/** Brings a result of any size to the driver in its order, a few megabytes at a time. */
public final class LargeResult implements AutoCloseable {
  /** So many rows may come to the driver at once. */
  public static final int FEW_ROWS = 10_000;

  private static final long CHARACTERS_AT_A_TIME = 4_000_000;
  private static final int CHARACTERS_FOR_A_CELL = 16;
  private static final String POSITION = "position";

  private final Dataset<Row> numbered;

  /**
   * Takes rows whose columns are not named "position". They wait on the executors' disks. Each task
   * stops at the number wanted: Spark's own limit would hold that many in memory, or lose the
   * order.
   */
  LargeResult(Dataset<Row> rows, long wanted) {
    MapPartitionsFunction<Row, Row> first = some -> IteratorUtils.boundedIterator(some, wanted);
    Dataset<Row> enough =
        wanted == Long.MAX_VALUE ? rows : rows.mapPartitions(first, Encoders.row(rows.schema()));
    numbered =
        enough
            .withColumn(POSITION, monotonically_increasing_id())
            .persist(StorageLevel.DISK_ONLY());
  }

  /** Spark fetches a whole partition at a time, so a large result is first cut into small ones. */
  Iterator<Row> rows() {
    long parts = 1 + characters() / CHARACTERS_AT_A_TIME;
    return numbered
        .repartitionByRange(Math.toIntExact(parts), col(POSITION))
        .sortWithinPartitions(POSITION)
        .drop(POSITION)
        .toLocalIterator();
  }

  private long characters() {
    Column ofARow = lit(0L);
    for (String name : numbered.columns()) {
      ofARow =
          ofARow
              .plus(coalesce(length(col(name).cast("string")), lit(0)))
              .plus(CHARACTERS_FOR_A_CELL);
    }
    return numbered.agg(coalesce(sum(ofARow), lit(0L))).head().getLong(0);
  }

  @Override
  public void close() {
    numbered.unpersist();
  }
}
