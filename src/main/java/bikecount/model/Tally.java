package bikecount.model;

import java.util.Map;
import java.util.Set;

/**
 * What became of the source's rows.
 *
 * @param reasons how many rows each rule rejected, in the order of the rules
 * @param unreadable how many of the rejected rows could not be read
 * @param days the ISO dates that the source has a row for, accepted or not
 */
public record Tally(
    long flagged, long accepted, Map<String, Long> reasons, long unreadable, Set<String> days) {

  public long rejected() {
    return reasons.values().stream().mapToLong(Long::longValue).sum();
  }

  public long read() {
    return flagged + rejected() + accepted;
  }
}
