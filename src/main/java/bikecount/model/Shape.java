package bikecount.model;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * What a table holds.
 *
 * @param kind what a person calls such a table, whatever one row of it counts
 * @param key the columns that identify a row, in the order that rows are listed by
 * @param partition the column of dates that the table is partitioned by, which is part of the key
 * @param subject the column of the key that says what counted, such as a loop
 * @param measure the column that says how much it counted
 * @param rowsPerSourceRow how many of the table's rows one row of a source makes at most
 */
public record Shape(
    String name,
    String kind,
    StructType schema,
    List<String> key,
    String partition,
    String subject,
    String measure,
    int rowsPerSourceRow) {
  private static final int SMALL_SORTS = 16;

  /** The columns, in the table's order. */
  public Column[] columns() {
    return Stream.of(schema.fieldNames()).map(functions::col).toArray(Column[]::new);
  }

  public Column[] keyColumns() {
    return key.stream().map(functions::col).toArray(Column[]::new);
  }

  public Column date() {
    return col(partition);
  }

  /**
   * Into how many tasks its rows are shuffled by date. Where each row of a source makes many, the
   * tasks are more, so that each one's sort fits in the heap.
   */
  public int tasks(SparkSession spark) {
    int usual = spark.sparkContext().defaultParallelism();
    return rowsPerSourceRow == 1 ? usual : Math.max(usual, SMALL_SORTS);
  }

  /** Whether a column only describes a row, as a label does. */
  public boolean isDetail(String column) {
    return !key.contains(column) && !column.equals(measure);
  }

  public boolean is(StructType found) {
    return describe(found).equals(describe(schema));
  }

  public boolean isPartOf(StructType found) {
    return describe(found).containsAll(describe(schema));
  }

  /** Each column's name and type. Nullability is the writer's own choice. */
  public static List<String> describe(StructType columns) {
    return Stream.of(columns.fields())
        .map(field -> field.name() + " " + field.dataType().simpleString())
        .toList();
  }
}
