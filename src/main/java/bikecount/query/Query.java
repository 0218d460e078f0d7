package bikecount.query;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.hex;

import bikecount.model.Export;
import bikecount.model.Refusal;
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

  /** They cut the text of every plan short, which saves time. */
  private static final List<String> PLAN_LIMITS =
      List.of("spark.sql.maxPlanStringLength", "spark.sql.debug.maxToStringFields");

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
   */
  public static Query of(SparkSession spark, String sql, Views views) {
    try {
      if (!Statement.onlyReads(spark, sql)) {
        throw Refusal.ofQuery(
            "This statement would write or set something, and query only reads.\n"
                + "Give a query, such as a SELECT.");
      }
      views.openFor(sql);
      if (Statement.isExplain(spark, sql)) {
        return new Query(wholePlan(spark, sql), true);
      }
      return new Query(spark.sql(sql), false);
    } catch (AnalysisException e) {
      // Only a parser's message is free of the plan. It points at the place, and no view would
      // help.
      throw Refusal.ofQuery(
              e instanceof ParseException
                  ? String.valueOf(e.getMessage()).strip()
                  : e.getSimpleMessage().strip()
                      + "\nThe views are:\n"
                      + String.join("\n", views.describe()))
          .because(e);
    } catch (RuntimeException e) {
      throw BadValues.refusal(e).orElseThrow(() -> e);
    }
  }

  /** Spark writes a plan's text as soon as it is given the statement. */
  private static Dataset<Row> wholePlan(SparkSession spark, String sql) {
    Map<String, String> usual = PLAN_LIMITS.stream().collect(toMap(key -> key, spark.conf()::get));
    PLAN_LIMITS.forEach(key -> spark.conf().set(key, "100000000"));
    try {
      return spark.sql(sql);
    } finally {
      usual.forEach(spark.conf()::set);
    }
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

  /** Bytes become hexadecimal, and Spark spells out any other type. */
  private Dataset<Row> printable() {
    StructField[] columns = result.schema().fields();
    // By place, since a result's names may repeat.
    String[] names =
        IntStream.range(0, columns.length).mapToObj(i -> "_" + i).toArray(String[]::new);
    Column[] cells = new Column[columns.length];
    for (int i = 0; i < cells.length; i++) {
      DataType type = columns[i].dataType();
      Column cell = col(names[i]);
      cells[i] =
          (type instanceof NumericType
                  ? cell
                  : type.equals(DataTypes.BinaryType) ? hex(cell) : cell.cast("string"))
              .as(names[i]);
    }
    return result.toDF(names).select(cells);
  }

  private static void hand(Iterator<Row> rows, long wanted, Predicate<Row> taker) {
    long left = wanted;
    while (left > 0 && rows.hasNext() && taker.test(rows.next())) {
      left--;
    }
  }
}
