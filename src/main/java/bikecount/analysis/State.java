package bikecount.analysis;

/** What one loop's day is. A live day is a stored one that is in no dead spell. */
enum State {
  /** Not live, and not missed: the loop is yet to come or long gone, or no loop is live. */
  ABSENT,
  /** Not live although another loop is, within a year after one of its own live days. */
  SILENT,
  /** Live, but a table by hour lacks too many of its hours. */
  PARTIAL,
  /** Live, and not believed. */
  ODD,
  /**
   * Live and believed, but the street's own doing, so that it tells nothing of other days or of the
   * city.
   */
  EXCEPTIONAL,
  /** Live and believed. Estimates rest on these, but for a few that stand out. */
  SOUND;

  boolean isBelieved() {
    return this == SOUND || this == EXCEPTIONAL;
  }

  boolean isLive() {
    return this != ABSENT && this != SILENT;
  }
}
