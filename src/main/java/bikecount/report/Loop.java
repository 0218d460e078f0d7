package bikecount.report;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.substring;

import bikecount.model.Counts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows of one loop.
 *
 * @param mean over its days outside dead spells, of which there are {@code days}
 * @param deadSince the first day of the dead spell that its counts end in
 */
record Loop(
    String number,
    @Nullable String label,
    @Nullable Double mean,
    long days,
    int lastDay,
    @Nullable Integer deadSince,
    boolean stopped,
    Series series,
    List<YearChange> trend,
    List<PeriodTotal> totals,
    @Nullable HourProfile hours) {
  private static final int MAX_LOOPS = 500;
  private static final int MAX_TEXT = 200;

  /**
   * Its counts from the slot {@code start} on, where a slot is a day or some weeks.
   *
   * @param counts null for a slot without a count, and -1 for one in a dead spell
   * @param reported how many days each count rests on, where a slot has more than one
   */
  record Series(long start, List<@Nullable Long> counts, List<@Nullable Long> reported) {}

  /** The busiest of the rows of {@link Means#byLoop}. */
  static List<Row> busiest(Dataset<Row> loops) {
    return loops
        .withColumn("label", substring(col("label"), 1, MAX_TEXT))
        .orderBy(col("mean").desc(), col(Counts.LOOP))
        .limit(MAX_LOOPS)
        .collectAsList();
  }

  static Loop of(
      Row loop,
      Series series,
      List<YearChange> trend,
      List<PeriodTotal> totals,
      @Nullable HourProfile hours) {
    return new Loop(
        shown(loop.getAs(Counts.LOOP)),
        loop.getAs("label"),
        loop.getAs("mean"),
        loop.getAs("days"),
        loop.getAs("last"),
        loop.getAs("dead_since"),
        loop.getAs("stopped"),
        series,
        trend,
        totals,
        hours);
  }

  static String shown(String number) {
    return StringUtils.abbreviate(number, MAX_TEXT);
  }

  /** Takes the rows of {@link Means#bySlot}. */
  static Map<String, Series> series(Dataset<Row> slots, int step) {
    List<Row> cells = slots.collectAsList();
    Map<String, Series> all = new HashMap<>();
    for (Row cell :
        cells.stream().sorted(Comparator.comparing(one -> one.<Long>getAs("slot"))).toList()) {
      long slot = cell.getAs("slot");
      Series series =
          all.computeIfAbsent(
              cell.getAs(Counts.LOOP),
              loop -> new Series(slot, new ArrayList<>(), new ArrayList<>()));
      append(series.counts(), slot - series.start(), requireNonNullElse(cell.getAs("mean"), -1L));
      if (step > 1) {
        append(series.reported(), slot - series.start(), cell.getAs("days"));
      }
    }
    return all;
  }

  private static void append(List<@Nullable Long> values, long place, long value) {
    while (values.size() < place) {
      values.add(null);
    }
    values.add(value);
  }
}
