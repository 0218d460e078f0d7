package bikecount.query;

import bikecount.model.Refusal;
import bikecount.model.Shape;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/**
 * One SQL query, and the views that it may use.
 *
 * @param views by their names
 */
public record Query(SparkSession spark, String sql, Map<String, Dataset<Row>> views) {
  /** The result, not computed yet. Refuses a mistake, and a statement that would write or set. */
  public Dataset<Row> result() {
    views.forEach((name, rows) -> rows.createOrReplaceTempView(name));
    try {
      if (!Statement.onlyReads(spark, sql)) {
        throw Refusal.ofQuery(
            "This statement would write or set something, and query only reads.\n"
                + "Give one query, such as a SELECT.");
      }
      return spark.sql(sql);
    } catch (AnalysisException e) {
      throw mistake(e);
    }
  }

  private Refusal mistake(AnalysisException e) {
    // Only a parser's message is free of the plan, and it points at the place.
    String message = e instanceof ParseException ? e.getMessage() : e.getSimpleMessage();
    StringJoiner text =
        new StringJoiner("\n").add(String.valueOf(message).strip()).add("The views are:");
    views.forEach(
        (name, rows) ->
            text.add("  " + name + " (" + String.join(", ", Shape.describe(rows.schema())) + ")"));
    return Refusal.ofQuery(text.toString()).because(e);
  }
}
