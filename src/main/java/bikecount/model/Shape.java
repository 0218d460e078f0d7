package bikecount.model;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * What a table holds.
 *
 * @param key the columns that identify a row, the partition among them
 * @param partition the column of dates that the table is partitioned by
 */
public record Shape(StructType schema, List<String> key, String partition) {
  /** The columns, in the table's order. */
  public Column[] columns() {
    return Stream.of(schema.fieldNames()).map(functions::col).toArray(Column[]::new);
  }

  public Column date() {
    return col(partition);
  }

  /** Refuses other columns or types than these. Nullability is the writer's own choice. */
  public void require(StructType found, String table) {
    if (!describe(found).equals(describe(schema))) {
      throw Refusal.ofTarget(
          table,
          "its columns are (%s), not (%s).\nName another table with --target."
              .formatted(describe(found), describe(schema)));
    }
  }

  private static String describe(StructType columns) {
    return Stream.of(columns.fields())
        .map(field -> field.name() + " " + field.dataType().simpleString())
        .collect(joining(", "));
  }
}
