package bikecount.morning;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A morning to run. Without sources, the portal gives the counts and whatever else is null.
 *
 * @param locations the file or URL of the loops' places
 * @param notes the file or URL of the notes, or null for the one beside the table
 * @param maxAge how many days before today the newest count may be
 */
public record MorningRequest(
    String target,
    List<String> sources,
    @Nullable String locations,
    @Nullable String notes,
    @Nullable Integer maxAge) {
  /** The portal runs two or three days behind. */
  private static final int PORTALS_MAX_AGE = 4;

  boolean asksThePortal() {
    return sources.isEmpty();
  }

  /** The same, with the portal's names and its limit on age where they apply. */
  MorningRequest completed() {
    if (!asksThePortal()) {
      return this;
    }
    return new MorningRequest(
        target,
        List.of("portal:counts"),
        requireNonNullElse(locations, "portal:loops"),
        notes,
        requireNonNullElse(maxAge, PORTALS_MAX_AGE));
  }
}
