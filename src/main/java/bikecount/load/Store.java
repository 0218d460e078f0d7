package bikecount.load;

import static org.apache.spark.sql.functions.col;

import bikecount.model.Counts;
import java.io.IOException;
import java.util.Set;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A table in one format. A write shows readers all of its rows or none. */
interface Store {
  /**
   * Differs after any write by anyone, and is empty while there is no table. Starts no Spark job.
   */
  String stamp() throws IOException;

  /** Null where the format has no versions, or there is no table. */
  @Nullable Long version() throws IOException;

  /** Refuses a table with other columns or partitions than the job's. */
  void requireShape() throws IOException;

  /** Does ahead of time what a comparison will need. It may run on another thread. */
  default void prepare() {}

  Dataset<Row> rows() throws IOException;

  Dataset<Row> rows(Set<String> days) throws IOException;

  /** Makes the table from rows on these days. A format with versions records the note. */
  void create(Dataset<Row> rows, Set<String> days, String note) throws IOException;

  void apply(Changes changes, String note) throws IOException;

  /** Sends all of a date's rows to one task, so that they make one file. */
  static DataFrameWriter<Row> writer(Dataset<Row> rows) {
    int tasks = rows.sparkSession().sparkContext().defaultParallelism();
    return rows.repartition(tasks, col(Counts.DATE)).write().partitionBy(Counts.DATE);
  }
}
