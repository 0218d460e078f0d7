package bikecount.table;

import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What a write is to do, in a form for each format. */
public interface Change {
  String EDIT = "edit";
  String INSERT = "insert";
  String UPDATE = "update";
  String DELETE = "delete";

  Set<String> days();

  long rowsAfter();

  /** All that the changed days hold afterwards. */
  Dataset<Row> newRows();

  /** The rows that change, for a MERGE, each marked with its {@link #EDIT}. */
  Dataset<Row> edits();
}
