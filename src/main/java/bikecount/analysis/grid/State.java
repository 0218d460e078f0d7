package bikecount.analysis.grid;

/** What one loop's day is. A live day is a stored one that is in no dead spell. */
public enum State {
  /** Not live, and not missed: the loop is yet to come or gone, or no loop is live. */
  ABSENT,
  /** Not live although another loop is, within a year after one of its own live days. */
  SILENT,
  /** Without a count, in a street that a note calls closed. */
  CLOSED,
  /** Live, but a table by hour lacks too many of its hours. */
  PARTIAL,
  /** Live, and not believed. */
  ODD,
  /** Live, and right by a note. It is the street's own doing, and tells nothing of other days. */
  EXCEPTIONAL,
  /** Live and believed. Estimates rest on these, but for a few that stand out. */
  SOUND;

  public boolean isLive() {
    return this != ABSENT && this != SILENT && this != CLOSED;
  }

  /** Whether it is live, and not odd. */
  public boolean isOrdinary() {
    return isLive() && this != ODD;
  }

  /** Whether the day's bikes are known. */
  public boolean isBelieved() {
    return this == SOUND || this == EXCEPTIONAL || this == CLOSED;
  }
}
