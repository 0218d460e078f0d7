package bikecount.model;

import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** A failure that the user can mend. Its message says what is wrong, where, and what to do. */
public final class Refusal extends RuntimeException {
  private final int exitCode;
  private boolean blamesSource;

  private Refusal(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  /** The request itself is wrong, as with an unknown option or a mistake in a query. */
  public static Refusal ofRequest(String message) {
    return new Refusal(2, message);
  }

  public static Refusal ofSource(String source, String problem) {
    return new Refusal(3, "Cannot load " + source + ": " + problem).blamingSource();
  }

  public static Refusal ofTarget(String target, String problem) {
    return new Refusal(4, "Cannot use " + target + ": " + problem);
  }

  public static Refusal byGuard(String message) {
    return new Refusal(4, message);
  }

  public static Refusal busy(String target) {
    return new Refusal(5, "Another run holds " + target + ". Try again when it has ended.");
  }

  /** A refusal by an executor comes wrapped in Spark's own exceptions. */
  public static Optional<Refusal> within(Throwable failure) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(failure, Refusal.class));
  }

  public int exitCode() {
    return exitCode;
  }

  /** Marks a guard's refusal as one for which the source is to blame, and not the table. */
  public Refusal blamingSource() {
    blamesSource = true;
    return this;
  }

  public boolean blamesSource() {
    return blamesSource;
  }

  /** The exit code of a run that ends in this failure. */
  public static int exitCodeOf(Throwable failure) {
    return within(failure).map(Refusal::exitCode).orElse(1);
  }

  /** The message's first line, without the advice, for a run that goes on. */
  public String problem() {
    return StringUtils.substringBefore(getMessage(), "\n");
  }

  /** Keeps what a library threw, for {@code --verbose} to show. */
  public Refusal because(Throwable cause) {
    initCause(cause);
    return this;
  }
}
