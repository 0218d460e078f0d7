package bikecount.report;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.countDistinct;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.substring;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.weekday;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Aggregates a table into what the page draws. Each part is bounded, whatever the table's size. */
final class Figures {
  private static final int MAX_LOOPS = 500;
  private static final int MAX_POINTS = 400_000;
  private static final int MAX_TEXT = 200;
  private static final String DAY = "day";
  private static final Column TOTAL = col(Counts.TOTAL);

  /** True in school holidays, false in term time, and null if the row does not say. */
  private static final Column ON_HOLIDAY =
      not(col(Counts.HOLIDAY).rlike("(?iU)^\\s*hors\\s+vacances\\s*$"));

  private final ObjectNode json = JsonNodeFactory.instance.objectNode();
  private final Dataset<Row> counts;

  private Figures(Dataset<Row> rows) {
    // Other writers may store rows that have no place on a chart.
    counts =
        rows.withColumn(DAY, unix_date(col(Counts.DATE)))
            .filter(
                col(Counts.LOOP)
                    .isNotNull()
                    .and(TOTAL.isNotNull())
                    .and(col(Counts.DATE).between("1970-01-01", "2099-12-31")));
  }

  static ObjectNode of(Dataset<Row> table) {
    Dataset<Row> rows = table.persist();
    try {
      Figures figures = new Figures(rows);
      Row all =
          rows.agg(count(lit(1)), countDistinct(Counts.LOOP), coalesce(sum(TOTAL), lit(0L))).head();
      figures
          .json
          .put("rows", all.getLong(0))
          .put("loopCount", all.getLong(1))
          .put("passages", all.getLong(2));
      figures.addLoops(figures.addDays());
      figures.addWeek();
      return figures.json;
    } finally {
      rows.unpersist();
    }
  }

  /** The days from the first to the last, as days since 1970. */
  private record Span(int first, int length) {}

  /** For each day with rows: the mean for a reporting loop, how many reported, and the holiday. */
  private Span addDays() {
    List<Row> days =
        counts
            .groupBy(DAY)
            .agg(round(avg(TOTAL), 1), countDistinct(Counts.LOOP), max(ON_HOLIDAY))
            .orderBy(DAY)
            .collectAsList();
    ArrayNode list = json.putArray("days");
    days.forEach(
        day ->
            list.addArray()
                .add(day.getInt(0))
                .add(day.getDouble(1))
                .add(day.getLong(2))
                .add((Boolean) day.get(3)));
    return days.isEmpty()
        ? new Span(0, 0)
        : new Span(
            days.get(0).getInt(0), days.get(days.size() - 1).getInt(0) - days.get(0).getInt(0) + 1);
  }

  private void addWeek() {
    ObjectNode week = json.putObject("week");
    ArrayNode term = week.putArray("term");
    ArrayNode holidays = week.putArray("holidays");
    IntStream.range(0, 7).forEach(weekday -> List.of(term, holidays).forEach(ArrayNode::addNull));
    counts
        .filter(ON_HOLIDAY.isNotNull())
        .groupBy(ON_HOLIDAY, weekday(col(Counts.DATE)))
        .agg(round(avg(TOTAL), 1))
        .collectAsList()
        .forEach(
            mean -> (mean.getBoolean(0) ? holidays : term).set(mean.getInt(1), mean.getDouble(2)));
  }

  /** The loops, busiest first, each under its latest label. */
  private void addLoops(Span span) {
    Column label =
        max(when(col(Counts.LABEL).isNotNull(), struct(col(DAY), col(Counts.LABEL))))
            .getField(Counts.LABEL);
    List<Row> ranked =
        counts
            .groupBy(Counts.LOOP)
            .agg(substring(label, 1, MAX_TEXT), avg(TOTAL).as("mean"), countDistinct(DAY))
            .orderBy(col("mean").desc(), col(Counts.LOOP))
            .limit(MAX_LOOPS)
            .collectAsList();
    Map<String, ObjectNode> loops = new HashMap<>();
    ArrayNode list = json.putArray("loops");
    for (Row loop : ranked) {
      loops.put(
          loop.getString(0),
          list.addObject()
              .put("number", StringUtils.abbreviate(loop.getString(0), MAX_TEXT))
              .put("label", loop.getString(1))
              .put("mean", Math.round(loop.getDouble(2) * 10) / 10.0)
              .put("days", loop.getLong(3)));
    }
    addSeries(loops, span);
  }

  /** Each loop's counts by day or, where that would outgrow the page, by whole weeks. */
  private void addSeries(Map<String, ObjectNode> loops, Span span) {
    long points = (long) loops.size() * span.length();
    // A coarse point takes two numbers: its mean, and how many days it rests on.
    int step = points <= MAX_POINTS ? 1 : 7 * (int) Math.ceil(2.0 * points / MAX_POINTS / 7);
    json.put("step", step);
    List<Row> cells =
        counts
            .filter(col(Counts.LOOP).isin(loops.keySet().toArray()))
            .groupBy(col(Counts.LOOP), floor(col(DAY).minus(span.first()).divide(step)).as("slot"))
            .agg(round(avg(TOTAL)).cast("long"), countDistinct(DAY))
            .orderBy("slot")
            .collectAsList();
    for (Row cell : cells) {
      ObjectNode loop = requireNonNull(loops.get(cell.getString(0)));
      if (!loop.has("start")) {
        loop.put("start", cell.getLong(1));
      }
      long place = cell.getLong(1) - loop.get("start").asLong();
      append(loop.withArray("/counts"), place, cell.getLong(2));
      if (step > 1) {
        append(loop.withArray("/reported"), place, cell.getLong(3));
      }
    }
  }

  private static void append(ArrayNode series, long place, long value) {
    while (series.size() < place) {
      series.addNull();
    }
    series.add(value);
  }
}
