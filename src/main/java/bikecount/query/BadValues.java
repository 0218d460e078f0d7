package bikecount.query;

import bikecount.model.Refusal;
import java.time.DateTimeException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;

/** Tells the failures that ANSI mode raises for a value, which are the statement's mistakes. */
final class BadValues {
  /** The SQL standard's class of errors in data. */
  private static final String DATA_EXCEPTION = "22";

  /** Spark advises a setting, which a statement may not change. */
  private static final Pattern ADVICE_TO_SET = Pattern.compile(" ?If necessary set [^\\n]*");

  private BadValues() {}

  /** Nothing for a failure of any other kind. */
  static Optional<Refusal> refusal(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .filter(BadValues::isAboutAValue)
        .findFirst()
        .map(cause -> Refusal.ofRequest(message(cause) + wayOut(cause)).because(failure));
  }

  private static boolean isAboutAValue(Throwable cause) {
    if (!(cause instanceof SparkThrowable error)) {
      return false;
    }
    // Spark 3.5 has given some of these no state yet.
    return String.valueOf(error.getSqlState()).startsWith(DATA_EXCEPTION)
        || cause instanceof ArithmeticException
        || cause instanceof DateTimeException
        || cause instanceof IllegalArgumentException;
  }

  private static String message(Throwable cause) {
    return ADVICE_TO_SET.matcher(String.valueOf(cause.getMessage())).replaceAll("").strip();
  }

  private static String wayOut(Throwable cause) {
    if (cause instanceof DateTimeException) {
      return "\n"
          + "Write a date as in '2024-06-01'. try_cast and try_to_timestamp give null for a"
          + " text that is no date.";
    }
    if (cause instanceof NumberFormatException) {
      return "\n"
          + "A loop's number is text, so write '0674' in quotes. A column's name takes"
          + " backticks, and no quotes. try_cast gives null for a text that is no number.";
    }
    if (cause instanceof ArithmeticException) {
      return "\n"
          + "For a larger number, cast to bigint or double first. try_divide gives null for"
          + " a division by zero, and try_cast for a number that does not fit.";
    }
    return "";
  }
}
