package bikecount.model;

/** What one row of a table counts. */
public enum Grain {
  DAY,
  HOUR;

  public Shape shape() {
    return this == DAY ? Counts.DAILY : Counts.HOURLY;
  }

  public static Grain of(Shape shape) {
    return shape.equals(Counts.HOURLY) ? HOUR : DAY;
  }
}
