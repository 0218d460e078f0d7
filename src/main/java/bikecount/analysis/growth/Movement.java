package bikecount.analysis.growth;

/** Whether a figure has surely moved from an earlier one. */
public enum Movement {
  UP,
  FLAT,
  DOWN;

  /** A figure rose or fell only if all of its range did. Takes the changes at its two ends. */
  static Movement within(long low, long high) {
    if (low > 0) {
      return UP;
    }
    return high < 0 ? DOWN : FLAT;
  }
}
