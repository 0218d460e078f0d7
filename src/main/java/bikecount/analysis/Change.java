package bikecount.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** How a figure compares with an earlier one. */
public enum Change {
  UP,
  FLAT,
  DOWN;

  /** A figure rose or fell only if all of its range did. Takes the changes at its two ends. */
  static Change within(double low, double high) {
    return low > 0 ? UP : high < 0 ? DOWN : FLAT;
  }

  /** A ratio as a change, to a tenth of a per cent, and never minus zero. */
  static double of(double ratio) {
    return BigDecimal.valueOf(ratio - 1).setScale(3, RoundingMode.HALF_UP).doubleValue();
  }
}
