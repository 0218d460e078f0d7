package bikecount.morning;

import bikecount.check.CheckResult;
import java.util.Map;

/**
 * How a morning went.
 *
 * @param exits the exit code of each step that ran, in their order
 */
public record MorningResult(Map<Step, Integer> exits) {
  /** An alert comes before any failure, which would otherwise hide it from a scheduler. */
  public int exitCode() {
    if (exits.containsValue(CheckResult.ALERT)) {
      return CheckResult.ALERT;
    }
    return exits.values().stream().filter(exit -> exit != 0).findFirst().orElse(0);
  }
}
