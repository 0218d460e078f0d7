package bikecount.model;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The columns of a table of bike counts. */
public final class Counts {
  public static final String LOOP = "loop_number";
  public static final String LABEL = "label";
  public static final String TOTAL = "total";
  public static final String DATE = "date";
  public static final String HOUR = "hour";
  public static final String HOLIDAY = "holiday_name";

  public static final String ESTIMATED = "estimated";

  /** The first and the last date that a count may have. */
  public static final String FIRST_DATE = "1970-01-01";

  public static final String LAST_DATE = "2099-12-31";

  private static final String COUNTS = "table of counts";
  private static final StructType START =
      new StructType()
          .add(LOOP, DataTypes.StringType)
          .add(LABEL, DataTypes.StringType)
          .add(TOTAL, DataTypes.IntegerType)
          .add(DATE, DataTypes.DateType);

  public static final Shape DAILY =
      new Shape(
          "day",
          COUNTS,
          START.add(HOLIDAY, DataTypes.StringType),
          List.of(DATE, LOOP),
          DATE,
          LOOP,
          TOTAL,
          1);

  public static final Shape HOURLY =
      new Shape(
          "hour",
          COUNTS,
          START.add(HOUR, DataTypes.IntegerType).add(HOLIDAY, DataTypes.StringType),
          List.of(DATE, LOOP, HOUR),
          DATE,
          LOOP,
          TOTAL,
          24);

  public static final Shape FILLED =
      new Shape(
          "filled",
          "filled table",
          DAILY.schema().add(ESTIMATED, DataTypes.BooleanType),
          DAILY.key(),
          DATE,
          LOOP,
          TOTAL,
          1);

  /** The shapes that hold no estimate. The first is what a new table gets unasked. */
  public static final List<Shape> COUNTED = List.of(DAILY, HOURLY);

  public static final List<Shape> SHAPES = List.of(DAILY, HOURLY, FILLED);

  private Counts() {}

  /** False of a row that is no count of any loop on any day, which another writer may store. */
  public static Column isCount() {
    return col(LOOP)
        .isNotNull()
        .and(col(TOTAL).geq(0))
        .and(col(DATE).between(FIRST_DATE, LAST_DATE))
        .eqNullSafe(true);
  }

  /** The numbers of a table's loops, which are few. */
  public static List<String> loopsOf(Dataset<Row> table) {
    return table.select(LOOP).na().drop().distinct().as(Encoders.STRING()).collectAsList();
  }
}
