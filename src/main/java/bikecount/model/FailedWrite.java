package bikecount.model;

/** A write that failed for a cause that the job does not know. Its message says what was left. */
public final class FailedWrite extends RuntimeException {
  public FailedWrite(String leftovers, Throwable cause) {
    super(leftovers, cause);
  }
}
