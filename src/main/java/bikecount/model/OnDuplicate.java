package bikecount.model;

/** What becomes of rows that share a loop and a date. */
public enum OnDuplicate {
  /** Keep the highest total and reject the rest. */
  HIGHEST,
  /** Keep only the rows of the latest download that has the loop and date, then the highest. */
  LATEST,
  /** Reject them all. */
  REJECT,
  /** Refuse the source. */
  FAIL
}
