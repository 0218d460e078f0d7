package bikecount.screen;

import static org.apache.spark.sql.functions.bit_count;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Counts;
import bikecount.model.Export;
import bikecount.model.Limits;
import java.time.LocalDate;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Applies each {@link Rule} to the rows. */
final class Verdicts {
  /** The row's date if it is a calendar day in range, else null. */
  static final String DAY = "day";

  /** Whether that day is after tomorrow in Nantes. */
  static final String FUTURE = "future";

  static final String COUNT = "count";
  static final String REASON = "reason";

  /** What a rejected row's reason rests on. */
  static final String DETAIL = "detail";

  /** The code of the rule that decides a row. */
  static final String VERDICT = "verdict";

  static final int ACCEPTED = -1;
  static final Column MISSING = bit_count(col(Export.MISSING_HOURS));
  static final Column IS_ACCEPTED = col(VERDICT).equalTo(ACCEPTED);
  static final Column REJECTED = not(col(VERDICT).isin(Rule.FLAGGED.code(), ACCEPTED));

  /** The cells that only a rejected row needs, as one value that is null in the others. */
  private static final String EVIDENCE = "evidence";

  private Verdicts() {}

  /** Adds each row's verdict and day. Only a rejected row keeps its evidence. */
  static Dataset<Row> judge(Dataset<Row> rows, Limits limits, int tasks) {
    Column day =
        when(
            col(Export.DATE).between(Counts.FIRST_DATE, Counts.LAST_DATE),
            tryCast(Export.DATE, "date"));
    Column verdict =
        first(rule -> rule.fits.under(limits), rule -> lit(rule.code())).otherwise(ACCEPTED);
    Column future = col(DAY).gt(lit(LocalDate.now(Export.NANTES).plusDays(1)));
    Column evidence =
        struct(
            Export.FAULT,
            Export.DATE,
            Export.TOTAL,
            Export.PEAK_HOUR,
            Export.PEAK_COUNT,
            Export.INVALID_HOUR);
    Dataset<Row> judged =
        rows.select(col("*"), day.as(DAY), tryCast(Export.TOTAL, "int").as(COUNT))
            .withColumn(FUTURE, future)
            .withColumn(VERDICT, verdict)
            .select(
                col(Export.LOOP),
                col(Export.LABEL),
                col(Export.HOLIDAY),
                col(Export.ANOMALY),
                col(Export.HOURS),
                col(Export.MISSING_HOURS),
                col(Export.TOTAL_DIFFERS),
                col(DAY),
                col(FUTURE),
                col(COUNT),
                col(VERDICT),
                col(Export.FILE),
                col(Export.LINE),
                when(REJECTED, evidence).as(EVIDENCE))
            // The one shuffle: the duplicates, the tally, the digests and the write all go by date.
            .repartition(tasks, col(DAY));
    return Duplicates.settle(judged, limits.onDuplicate());
  }

  /** The file, line, reason and detail of the rejected ones among judged rows. */
  static Dataset<Row> rejected(Dataset<Row> judged, Limits limits) {
    return judged
        .filter(REJECTED)
        .select("*", EVIDENCE + ".*")
        .select(
            col(Export.FILE),
            col(Export.LINE),
            first(Verdicts::decides, rule -> lit(rule.reason())).as(REASON),
            first(Verdicts::decides, rule -> rule.detail.under(limits)).as(DETAIL));
  }

  private static Column decides(Rule rule) {
    return col(VERDICT).equalTo(rule.code());
  }

  private static Column first(Function<Rule, Column> test, Function<Rule, Column> value) {
    Column choice = when(lit(false), null);
    for (Rule rule : Rule.values()) {
      choice = choice.when(test.apply(rule), value.apply(rule));
    }
    return choice;
  }

  static Column tryCast(String column, String type) {
    return expr("try_cast(`" + column + "` AS " + type + ")");
  }
}
