package bikecount.analysis.estimates;

/** How quickly a day's weight falls with its distance in days from the one that is estimated. */
enum Decay {
  NONE,
  LINEAR,
  SQUARE;

  double weight(double distance) {
    return switch (this) {
      case NONE -> 1;
      case LINEAR -> 1 / distance;
      case SQUARE -> 1 / ((distance + 1) * (distance + 1));
    };
  }
}
