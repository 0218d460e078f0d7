package bikecount.analysis.grid;

import bikecount.model.Export;
import bikecount.model.Limits;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * A loop's bikes on one date, as Spark hands them over.
 *
 * @param date in days since 1970
 * @param hours how many hours it sums, or zero from a table by day
 */
public record Count(Texts texts, int date, long total, int hours) {
  private static final int HOURS_IN_A_DAY = 24;

  /** What many counts have in common. */
  public record Texts(String loop, @Nullable String label, @Nullable String holiday) {}

  /**
   * Hours add up. Of several rows for a whole day, which another writer may store, the highest
   * counts.
   */
  Count with(Count other) {
    Texts both =
        new Texts(
            texts.loop,
            ObjectUtils.max(texts.label, other.texts.label),
            ObjectUtils.max(texts.holiday, other.texts.holiday));
    long bikes = hours == 0 ? Math.max(total, other.total) : total + other.total;
    return new Count(both, date, bikes, hours + other.hours);
  }

  /** Whether it lacks as many hours as a load by day would reject it for. */
  boolean isPartial() {
    return hours > 0
        && hours < HOURS_IN_A_DAY
        && hoursOfItsDate() - hours > Limits.USUAL_MISSING_HOURS;
  }

  /** The day on which the clocks go forward has 23. The exports have no 25th in autumn. */
  private long hoursOfItsDate() {
    ZonedDateTime start = LocalDate.ofEpochDay(date).atStartOfDay(Export.NANTES);
    return Math.min(HOURS_IN_A_DAY, Duration.between(start, start.plusDays(1)).toHours());
  }
}
