package bikecount.analysis.estimates;

import bikecount.analysis.grid.Timeline;

/** How quickly a day's weight falls with its distance in days from the one that is estimated. */
enum Decay {
  NONE(12 * Timeline.WEEK),
  LINEAR(7 * Timeline.WEEK),
  SQUARE(26 * Timeline.WEEK);

  private final int span;

  Decay(int span) {
    this.span = span;
  }

  /**
   * A day that is over so many dates further away than the nearest week of days has no weight.
   * 0977's last days of 2021 tell nothing of June 2023, when it counted a fifth as much.
   */
  int span() {
    return span;
  }

  double weight(double distance) {
    return switch (this) {
      case NONE -> 1;
      case LINEAR -> 1 / distance;
      case SQUARE -> 1 / ((distance + 1) * (distance + 1));
    };
  }
}
