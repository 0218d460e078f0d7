package bikecount.table;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * One write to a table. Each format takes whichever form of the rows suits it.
 *
 * @param days the dates that change
 * @param rows all that those dates hold afterwards
 * @param edits only the rows that change, each marked in the column {@link #EDIT}
 * @param digests one for each date that the whole table has afterwards
 */
public record Commit(
    Set<String> days,
    Dataset<Row> rows,
    Dataset<Row> edits,
    RowChanges changes,
    List<Manifest.Digest> digests,
    Version.Origin origin) {
  public static final String EDIT = "edit";
  public static final String INSERT = "insert";
  public static final String UPDATE = "update";
  public static final String DELETE = "delete";
}
