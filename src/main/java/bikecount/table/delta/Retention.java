package bikecount.table.delta;

import bikecount.table.Location;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.apache.spark.sql.catalyst.util.IntervalUtils;
import org.apache.spark.unsafe.types.CalendarInterval;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * How long a table is set to keep the files of old versions. Delta parses that with Spark's
 * internal parser of intervals, and so does this class: the public one, in SQL, would start Spark.
 */
final class Retention {
  private static final String PROPERTY = "delta.deletedFileRetentionDuration";
  private static final Duration DEFAULT = Duration.ofDays(7);

  private Retention() {}

  /** Refuses a value that Delta would refuse. */
  static Duration of(Location location, Map<String, String> properties) {
    String text = properties.get(PROPERTY);
    if (text == null) {
      return DEFAULT;
    }
    CalendarInterval interval =
        IntervalUtils.safeStringToInterval(UTF8String.fromString(text.trim()));
    if (interval != null && interval.months == 0) {
      Duration time = Duration.ofDays(interval.days).plus(interval.microseconds, ChronoUnit.MICROS);
      if (!time.isNegative()) {
        return time;
      }
    }
    throw location.refusal(
        "its %s is \"%s\", which is no length of time to Delta.\nMend it with ALTER TABLE %s SET TBLPROPERTIES ('%1$s' = 'interval 7 days')."
            .formatted(PROPERTY, text, DeltaApi.sqlName(location.table())));
  }
}
