package bikecount.model;

/** What one row of a table counts. */
public enum Grain {
  DAY,
  HOUR;

  public static Grain of(Shape shape) {
    return shape.equals(Counts.HOURLY) ? HOUR : DAY;
  }
}
