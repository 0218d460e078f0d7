package bikecount.analysis.growth;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** A change is a ratio less one, such as 0.07 for a rise of 7%. */
final class Changes {
  private Changes() {}

  /** To a tenth of a per cent, and never minus zero. */
  static double fromRatio(double ratio) {
    return BigDecimal.valueOf(ratio - 1).setScale(3, RoundingMode.HALF_UP).doubleValue();
  }
}
