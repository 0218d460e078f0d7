package bikecount.model;

import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The table's columns. Its key is the loop and the date, and the date partitions it. */
public final class Counts {
  public static final String LOOP = "loop_number";
  public static final String LABEL = "label";
  public static final String TOTAL = "total";
  public static final String DATE = "date";
  public static final String HOLIDAY = "holiday_name";

  public static final StructType SCHEMA =
      new StructType()
          .add(LOOP, DataTypes.StringType)
          .add(LABEL, DataTypes.StringType)
          .add(TOTAL, DataTypes.IntegerType)
          .add(DATE, DataTypes.DateType)
          .add(HOLIDAY, DataTypes.StringType);

  private Counts() {}

  /** The five columns, in the table's order. */
  public static Column[] columns() {
    return Stream.of(SCHEMA.fieldNames()).map(functions::col).toArray(Column[]::new);
  }
}
