package bikecount.analysis;

import bikecount.model.Export;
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
  /** What many counts have in common. */
  public record Texts(String loop, @Nullable String label, @Nullable String holiday) {}

  /**
   * Hours add up. Of several rows for a whole day, which another writer may store, the highest
   * counts.
   */
  Count with(Count other) {
    return new Count(
        new Texts(
            texts.loop,
            ObjectUtils.max(texts.label, other.texts.label),
            ObjectUtils.max(texts.holiday, other.texts.holiday)),
        date,
        hours == 0 ? Math.max(total, other.total) : total + other.total,
        hours + other.hours);
  }

  /** The day on which the clocks go forward has 23. The exports have no 25th in autumn. */
  long missingHours() {
    if (hours == 0 || hours >= 24) {
      return 0;
    }
    ZonedDateTime start = LocalDate.ofEpochDay(date).atStartOfDay(Export.NANTES);
    return Math.min(24, Duration.between(start, start.plusDays(1)).toHours()) - hours;
  }
}
