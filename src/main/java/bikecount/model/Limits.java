package bikecount.model;

import org.jspecify.annotations.Nullable;

/**
 * The choices that the rules leave to the user.
 *
 * @param maxMissingHours null where the user leaves it to the grain
 */
public record Limits(
    OnDuplicate onDuplicate,
    int maxTotal,
    int maxHour,
    @Nullable Integer maxMissingHours,
    int maxErrors) {
  /**
   * The total of a day that lacks more hours passes for a quiet day's. On 17 June 2025 such totals
   * add up to half of the city's bikes.
   */
  public static final int USUAL_MISSING_HOURS = 5;

  /** What a load takes unasked. */
  public static final Limits USUAL = new Limits(OnDuplicate.LATEST, 86_400, 3_600, null, 100);

  /**
   * The limits for a table of this grain. One by hour shows which hours it lacks, so it needs none
   * on them.
   */
  public Limits forTableBy(Grain grain) {
    if (maxMissingHours != null || grain == Grain.HOUR) {
      return this;
    }
    return new Limits(onDuplicate, maxTotal, maxHour, USUAL_MISSING_HOURS, maxErrors);
  }
}
