package bikecount.model;

/** Which stored rows a load deletes when the source lacks them. */
public enum Mode {
  /** All of them. */
  MIRROR,
  /** Those on dates that the source has a row for. */
  DATES,
  /**
   * Those of a loop and a date that the source has a row for, which is then flagged or rejected.
   */
  ARCHIVE,
  /** None. */
  UPSERT;

  /** Whether it deletes on this day. */
  public boolean covers(String day, Provenance rows) {
    return this == MIRROR || (this != UPSERT && rows.days().contains(day));
  }
}
