package bikecount.model;

/** What becomes of rows that share a loop and a date. */
public enum OnDuplicate {
  /** Keep the highest total and reject the rest. */
  HIGHEST,
  /** Reject them all. */
  REJECT,
  /** Refuse the source. */
  FAIL
}
