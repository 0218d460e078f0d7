package bikecount.table;

import bikecount.model.Format;
import bikecount.model.Shape;
import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A table in one format. A write shows readers all of its rows or none. */
public interface Store {
  /**
   * What a table is like just now.
   *
   * @param fingerprint differs after any write by anyone, and is empty while there is no table
   * @param version null where the format has no versions, or there is no table
   * @param files each data file's size, where the format keeps no record of it
   */
  record State(String fingerprint, @Nullable Long version, @Nullable Map<String, Long> files) {}

  Format format();

  State state() throws IOException;

  /** Refuses other partitions than the location's. A table without files has the expected shape. */
  Snapshot snapshot(State state, Shape expected) throws IOException;

  /** Refuses a format that has none. */
  Versions versions() throws IOException;

  /** Does ahead of time what a write will need. It may run on another thread. */
  default void prepare() {}

  void write(Table table, Commit commit) throws IOException;

  static DataFrameWriter<Row> writer(Dataset<Row> rows, Shape shape) {
    return byDate(rows, shape).write().options(fileSettings(shape)).partitionBy(shape.partition());
  }

  /** Where a file has each loop once, Parquet would fill dictionaries only to drop them. */
  static Map<String, String> fileSettings(Shape shape) {
    return shape.rowsPerSourceRow() == 1 ? Map.of("parquet.enable.dictionary", "false") : Map.of();
  }

  /** Sends all of a date's rows to one task, so that they make one file. */
  static Dataset<Row> byDate(Dataset<Row> rows, Shape shape) {
    return rows.repartition(shape.tasks(rows.sparkSession()), shape.date());
  }
}
