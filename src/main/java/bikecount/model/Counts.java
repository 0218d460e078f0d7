package bikecount.model;

import java.util.List;
import org.apache.spark.sql.types.StructType;

/** The columns of a table of bike counts. */
public final class Counts {
  public static final String LOOP = "loop_number";
  public static final String LABEL = "label";
  public static final String TOTAL = "total";
  public static final String DATE = "date";
  public static final String HOLIDAY = "holiday_name";

  public static final Shape DAILY =
      new Shape(
          StructType.fromDDL(
              "loop_number string, label string, total int, date date, holiday_name string"),
          List.of(DATE, LOOP),
          DATE);

  private Counts() {}
}
