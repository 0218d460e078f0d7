package bikecount.model;

/** Which stored rows a load deletes when the source lacks them. */
public enum Mode {
  /** All of them. */
  MIRROR,
  /** Those on dates that the source has a row for. */
  DATES,
  /** Those whose loop and date the source has a flagged or rejected row for. */
  ARCHIVE,
  /** None. */
  UPSERT
}
