package bikecount.cli;

import bikecount.io.Text;
import bikecount.model.FailedWrite;
import bikecount.model.Refusal;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** What a person is told of a failure. */
final class FailureText {
  private FailureText() {}

  static String of(Throwable failure) {
    return Refusal.within(failure).map(Refusal::getMessage).orElseGet(() -> unexpected(failure));
  }

  /** What --verbose adds. */
  static String stackTrace(Throwable failure) {
    return Text.withoutSecrets(ExceptionUtils.getStackTrace(failure));
  }

  private static String unexpected(Throwable failure) {
    String advice =
        stackTrace(failure).contains("OutOfMemoryError")
            ? "Give the machine or container more memory, or Java more of it with -Xmx, and run"
                + " again. On a cluster, raise --executor-memory."
            : "Mend the cause and run again. --verbose shows where it failed.";
    String leftovers = failure instanceof FailedWrite ? "\n" + failure.getMessage() : "";
    return "The run failed: " + Text.cause(failure) + "\n" + advice + leftovers;
  }
}
