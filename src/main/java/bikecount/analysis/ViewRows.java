package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_from_unix_date;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A view's cells as Spark's rows. Dates travel as numbers, since the class that a row needs for one
 * depends on the session.
 */
public final class ViewRows {
  private ViewRows() {}

  /** The view's columns, as a user sees them. */
  public static StructType schema(View<?> view) {
    StructType schema = new StructType();
    for (View.Field<?> field : view.fields()) {
      schema = schema.add(field.name(), field.type());
    }
    return schema;
  }

  static StructType travellingSchema(View<?> view) {
    StructType schema = new StructType();
    for (View.Field<?> field : view.fields()) {
      schema = schema.add(field.name(), field.isDate() ? "int" : field.type());
    }
    return schema;
  }

  static Stream<Row> travelling(View<?> view, City city) {
    return view.cells(city).map(ViewRows::row);
  }

  /** Turns the rows that have travelled into the view's. */
  static Dataset<Row> arrived(View<?> view, Dataset<Row> rows) {
    List<Column> columns = new ArrayList<>();
    for (View.Field<?> field : view.fields()) {
      Column column = col(field.name());
      columns.add(field.isDate() ? date_from_unix_date(column).as(field.name()) : column);
    }
    return rows.select(columns.toArray(Column[]::new));
  }

  private static Row row(List<@Nullable Object> cells) {
    @Nullable Object[] values = cells.toArray();
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof LocalDate date) {
        values[i] = Math.toIntExact(date.toEpochDay());
      } else if (values[i] instanceof Enum<?> word) {
        values[i] = word.name().toLowerCase(Locale.ROOT);
      }
    }
    return RowFactory.create(values);
  }
}
