package bikecount.screen;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import java.util.Locale;
import org.apache.spark.sql.Column;

/** What becomes of a row: the first of these that fits it. */
enum Verdict {
  MALFORMED_ROW,
  FLAGGED,
  MISSING_VALUE,
  INVALID_DATE,
  INVALID_TOTAL,
  NEGATIVE_TOTAL,
  IMPLAUSIBLE_TOTAL,
  DUPLICATE_KEY,
  ACCEPTED;

  /** The column that holds a row's {@link #reason}. */
  static final String COLUMN = "reason";

  String reason() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isRejected() {
    return this != FLAGGED && this != ACCEPTED;
  }

  boolean isUnreadable() {
    return this == MALFORMED_ROW || this == INVALID_DATE || this == INVALID_TOTAL;
  }

  /** Whether a row has this verdict. */
  Column given() {
    return col(COLUMN).equalTo(reason());
  }

  /** Whether a row's verdict is any of the rejections. */
  static Column anyRejection() {
    return not(col(COLUMN).isin(FLAGGED.reason(), ACCEPTED.reason()));
  }
}
