package bikecount.query;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.runtime.BoxedUnit;

/**
 * Tells whether a statement only reads, by what Spark parses. It takes Spark's internal parser,
 * because the public way to parse a statement also runs it if it is a command.
 */
final class Statement {
  /** The names of Spark's plans for DESCRIBE and SHOW. */
  private static final Pattern DESCRIBES = Pattern.compile("(Describe|Show)\\w+");

  private static final Pattern EXPLAIN =
      Pattern.compile(
          "(?is)(\\s++|--[^\\n]*+|/\\*.*?\\*/)*+"
              + "explain\\s+((extended|codegen|cost|formatted)\\s+)?");

  private Statement() {}

  /** Throws if it is no SQL at all. */
  static boolean onlyReads(SparkSession spark, String sql) throws ParseException {
    ParserInterface parser = spark.sessionState().sqlParser();
    LogicalPlan plan = parser.parsePlan(sql);
    Matcher explain = EXPLAIN.matcher(sql);
    // The plan decides, since comments can nest and hide the word.
    if (plan.nodeName().equals("ExplainCommand") && explain.lookingAt()) {
      return onlyReads(spark, sql.substring(explain.end()));
    }
    try {
      // Spark's grammar for a query has no write in it. But it may stop before the statement's end,
      // and then gives another plan.
      return DESCRIBES.matcher(plan.nodeName()).matches()
          || nodes(parser.parseQuery(StringUtils.stripEnd(sql, "; \t\r\n"))).equals(nodes(plan));
    } catch (ParseException noQuery) {
      return false;
    }
  }

  private static List<String> nodes(LogicalPlan plan) {
    List<String> names = new ArrayList<>();
    plan.foreach(
        node -> {
          names.add(node.nodeName());
          return BoxedUnit.UNIT;
        });
    return names;
  }
}
