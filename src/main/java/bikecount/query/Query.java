package bikecount.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.hex;

import bikecount.io.Sessions;
import bikecount.model.Export;
import bikecount.model.Refusal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/**
 * One statement that has been checked, and is not computed yet.
 *
 * @param isPlan whether its result is the one text that EXPLAIN gives
 */
public record Query(Dataset<Row> result, boolean isPlan) {

  /** A local run cuts the text of every plan short, which saves time. */
  private static final Map<String, String> WHOLE_PLAN =
      Map.of(
          "spark.sql.maxPlanStringLength",
          "100000000",
          "spark.sql.debug.maxToStringFields",
          "100000000");

  /**
   * Sets a session up for queries, before any view is made in it. Outside ANSI mode, Spark turns a
   * text that is no date into null, and a sum that overflows into a wrong one.
   */
  public static void prepare(SparkSession spark) {
    spark.conf().set("spark.sql.ansi.enabled", true);
    spark.conf().set("spark.sql.session.timeZone", Export.NANTES.getId());
  }

  /**
   * Takes a statement without its semicolon. Refuses a mistake, and one that would write or set.
   *
   * @param views a line for each, to show with a mistake
   */
  static Query of(SparkSession spark, String sql, List<String> views) {
    try {
      if (!Statement.onlyReads(spark, sql)) {
        throw Refusal.ofRequest(
            "This statement would write or set something, and query only reads.\n"
                + "Give a query, such as a SELECT.");
      }

      if (Statement.isExplain(spark, sql)) {
        // Spark writes a plan's text as soon as it is given the statement.
        return new Query(Sessions.getWith(spark, WHOLE_PLAN, () -> spark.sql(sql)), true);
      }
      return new Query(spark.sql(sql), false);
    } catch (ParseException e) {
      // Only a parser's message is free of the plan. It points at the place, and no view would
      // help.
      throw Refusal.ofRequest(String.valueOf(e.getMessage()).strip()).because(e);
    } catch (Exception e) {
      // Scala throws a checked AnalysisException without declaring it.
      if (e instanceof AnalysisException mistake) {
        String problem = mistake.getSimpleMessage().strip();
        throw Refusal.ofRequest(problem + "\nThe views are:\n" + String.join("\n", views))
            .because(e);
      }
      throw BadValues.refusal(e).orElseGet(() -> ExceptionUtils.rethrow(e));
    }
  }

  /** Takes an EXPLAIN. */
  public String plan() {
    return result.head().getString(0).stripTrailing();
  }

  /**
   * Hands over at most so many rows in order, until the taker answers false. Numbers stay, and all
   * else is text. Refuses a value that the statement cannot work with.
   */
  public void read(long wanted, Predicate<Row> taker) {
    try {
      compute(wanted, taker);
    } catch (Exception e) {
      // Scala throws a checked SparkException without declaring it.
      throw BadValues.refusal(e).orElseGet(() -> ExceptionUtils.rethrow(e));
    }
  }

  private void compute(long wanted, Predicate<Row> taker) {
    if (wanted <= LargeResult.FEW_ROWS) {
      hand(printable().takeAsList((int) wanted).iterator(), wanted, taker);
      return;
    }
    try (LargeResult large = new LargeResult(printable(), wanted)) {
      hand(large.rows(), wanted, taker);
    }
  }

  private Dataset<Row> printable() {
    StructField[] columns = result.schema().fields();
    // By position, since a result's names may repeat.
    String[] names =
        IntStream.range(0, columns.length).mapToObj(i -> "_" + i).toArray(String[]::new);
    Column[] cells = new Column[columns.length];
    Arrays.setAll(cells, i -> printable(col(names[i]), columns[i].dataType()).as(names[i]));
    return result.toDF(names).select(cells);
  }

  /** Bytes become hexadecimal, and Spark spells out any other type but a number. */
  private static Column printable(Column cell, DataType type) {
    if (type instanceof NumericType) {
      return cell;
    }
    return type.equals(DataTypes.BinaryType) ? hex(cell) : cell.cast("string");
  }

  private static void hand(Iterator<Row> rows, long wanted, Predicate<Row> taker) {
    long left = wanted;
    while (left > 0 && rows.hasNext() && taker.test(rows.next())) {
      left--;
    }
  }
}
