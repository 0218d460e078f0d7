package bikecount.screen;

import static bikecount.screen.Verdict.ACCEPTED;
import static bikecount.screen.Verdict.DUPLICATE_KEY;
import static bikecount.screen.Verdict.FLAGGED;
import static bikecount.screen.Verdict.IMPLAUSIBLE_TOTAL;
import static bikecount.screen.Verdict.INVALID_DATE;
import static bikecount.screen.Verdict.INVALID_TOTAL;
import static bikecount.screen.Verdict.MALFORMED_ROW;
import static bikecount.screen.Verdict.MISSING_VALUE;
import static bikecount.screen.Verdict.NEGATIVE_TOTAL;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.format_string;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.model.Export;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;

/** The rules for a row, as column expressions. */
final class Rules {
  /** The row's date if it is a calendar day in range, else null. */
  static final String DAY = "day";

  private static final String COUNT = "count";

  private Rules() {}

  /** Adds each row's verdict and day. Only a rejected row keeps its file and raw text. */
  static Dataset<Row> judge(Dataset<Row> rows, Limits limits) {
    Dataset<Row> judgedAlone =
        rows.select(col("*"), day().as(DAY), tryCast(Export.TOTAL, "int").as(COUNT))
            .select(col("*"), firstThatFits(limits).as(Verdict.COLUMN));
    Column verdict =
        when(ACCEPTED.given().and(isDuplicate(limits.onDuplicate())), DUPLICATE_KEY.reason())
            .otherwise(col(Verdict.COLUMN));
    return judgedAlone
        .withColumn(Verdict.COLUMN, verdict)
        .withColumn(Export.RAW, when(Verdict.anyRejection(), col(Export.RAW)))
        .withColumn(Export.FILE, when(Verdict.anyRejection(), col(Export.FILE)));
  }

  private static Column firstThatFits(Limits limits) {
    Column missing =
        col(Export.LOOP).isNull().or(col(Export.DATE).isNull()).or(col(Export.TOTAL).isNull());
    return when(col(Export.FAULT).isNotNull(), MALFORMED_ROW.reason())
        .when(col(Export.ANOMALY).isNotNull(), FLAGGED.reason())
        .when(missing, MISSING_VALUE.reason())
        .when(col(DAY).isNull(), INVALID_DATE.reason())
        .when(col(COUNT).isNull(), INVALID_TOTAL.reason())
        // The portal writes -2 for a failed hour and adds it into the day's total.
        .when(col(COUNT).lt(0), NEGATIVE_TOTAL.reason())
        .when(col(COUNT).gt(limits.maxTotal()), IMPLAUSIBLE_TOTAL.reason())
        .otherwise(ACCEPTED.reason());
  }

  /** Ties are broken by content first, so that the table never depends on the order of rows. */
  private static Column isDuplicate(OnDuplicate choice) {
    // The hash adds nothing to the key. Spark sorts fast only where its first column differs.
    WindowSpec rivals =
        Window.partitionBy(
            xxhash64(col(DAY), col(Export.LOOP)), col(DAY), col(Export.LOOP), col(Verdict.COLUMN));
    if (choice != OnDuplicate.HIGHEST) {
      return count(lit(1)).over(rivals).gt(1);
    }
    WindowSpec highestFirst =
        rivals.orderBy(
            col(COUNT).desc(),
            col(Export.LABEL).asc_nulls_last(),
            col(Export.HOLIDAY).asc_nulls_last(),
            col(Export.FILE),
            col(Export.LINE));
    return row_number().over(highestFirst).gt(1);
  }

  /** What a rejected row's reason rests on, for the rejects file. */
  static Column detail(Limits limits) {
    Column missing =
        concat_ws(
            ", no ",
            when(col(Export.LOOP).isNull(), "loop number"),
            when(col(Export.DATE).isNull(), "date"),
            when(col(Export.TOTAL).isNull(), "total"));
    Column date = col(Export.DATE);
    Column total = col(Export.TOTAL);
    String rival =
        limits.onDuplicate() == OnDuplicate.HIGHEST ? ", with a total as high or higher" : "";
    return when(MALFORMED_ROW.given(), col(Export.FAULT))
        .when(MISSING_VALUE.given(), format_string("no %s", missing))
        .when(INVALID_DATE.given(), format_string("date %s is no day from 1970 to 2099", date))
        .when(
            INVALID_TOTAL.given(),
            format_string("total %s is no whole number within an int", total))
        .when(NEGATIVE_TOTAL.given(), format_string("total %s is below zero", total))
        .when(
            IMPLAUSIBLE_TOTAL.given(),
            format_string("total %s is above " + limits.maxTotal(), total))
        .otherwise(format_string("loop %s has another row on %s" + rival, col(Export.LOOP), date));
  }

  private static Column day() {
    Column date = tryCast(Export.DATE, "date");
    return when(col(Export.DATE).between("1970-01-01", "2099-12-31"), date);
  }

  private static Column tryCast(String column, String type) {
    return expr("try_cast(`" + column + "` AS " + type + ")");
  }
}
