package bikecount.analysis.grid;

/** What the notes say of one loop's day. */
public enum Noted {
  NOTHING,
  REAL,
  CLOSED,
  WRONG,
  /** Also said of a loop whose days are another's. */
  RETIRED
}
