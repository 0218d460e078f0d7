package bikecount.model;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What became of the source's rows.
 *
 * @param reasons how many rows each rule rejected, in the order of the rules
 * @param unreadable how many of the rejected rows could not be read
 * @param incomplete how many of the accepted rows lack an hour
 * @param differing how many of the accepted rows have a total that is not the sum of their hours
 * @param days the readable ISO dates that the source has a row for, accepted or not
 * @param lastAccepted the newest date of an accepted row
 */
public record Tally(
    long flagged,
    long accepted,
    Map<String, Long> reasons,
    long unreadable,
    long incomplete,
    long differing,
    Set<String> days,
    @Nullable String lastAccepted) {
  public @Nullable String firstDay() {
    return days.isEmpty() ? null : Collections.min(days);
  }

  public @Nullable String lastDay() {
    return days.isEmpty() ? null : Collections.max(days);
  }

  public long rejected() {
    return reasons.values().stream().mapToLong(Long::longValue).sum();
  }

  public long rejectedAs(String reason) {
    return reasons.getOrDefault(reason, 0L);
  }

  public long read() {
    return flagged + rejected() + accepted;
  }
}
