package bikecount.analysis.grid;

/** Compares numbers of bikes. */
public final class Bikes {
  /** Added to both sides of a ratio, so that one bike more on a quiet day is no event. */
  public static final double FEW = 5;

  private Bikes() {}

  public static double ratio(double bikes, double other) {
    return (bikes + FEW) / (other + FEW);
  }

  /** How far one number of bikes is above another, as a logarithm. */
  public static double logRatio(double bikes, double other) {
    return StrictMath.log(ratio(bikes, other));
  }
}
