package bikecount.table;

import bikecount.model.Format;
import bikecount.model.Shape;
import java.io.IOException;
import java.util.Set;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A table in one format. A write shows readers all of its rows or none. */
public interface Store {
  Format format();

  /** Differs after any write by anyone, and is empty while there is no table. */
  String fingerprint() throws IOException;

  /** Null where the format has no versions, or there is no table. */
  @Nullable Long version() throws IOException;

  /** Refuses a format that has none. */
  Versions versions();

  /** Refuses a table with other columns or partitions than its shape has. */
  void requireShape() throws IOException;

  /** Does ahead of time what a refresh will need. It may run on another thread. */
  default void prepare() {}

  Dataset<Row> rows() throws IOException;

  Dataset<Row> rows(Set<String> days) throws IOException;

  /** Makes the table from rows on these days. */
  void create(Dataset<Row> rows, Set<String> days, Version.Origin origin) throws IOException;

  void apply(Change change, Version.Origin origin) throws IOException;

  /** Sends all of a date's rows to one task, so that they make one file. */
  static DataFrameWriter<Row> writer(Dataset<Row> rows, Shape shape) {
    int tasks = rows.sparkSession().sparkContext().defaultParallelism();
    return rows.repartition(tasks, shape.date()).write().partitionBy(shape.partition());
  }
}
