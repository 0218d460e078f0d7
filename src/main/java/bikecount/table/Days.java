package bikecount.table;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;

/** Names a partition by its ISO date, or by "" for the null date that other writers may store. */
public final class Days {
  private Days() {}

  public static Column of(Column date) {
    return coalesce(date.cast("string"), lit(""));
  }

  /** A test on the date alone and against literals, so that other partitions are never opened. */
  public static Column among(Column date, Set<String> days) {
    Column dated =
        date.isin(days.stream().filter(day -> !day.isEmpty()).map(LocalDate::parse).toArray());
    return days.contains("") ? date.isNull().or(dated) : date.isNotNull().and(dated);
  }

  /** Such as "2024-01-01 to 2024-12-31". */
  public static String span(Collection<String> days) {
    String first = StringUtils.defaultIfEmpty(Collections.min(days), "no date");
    return days.size() == 1 ? first : first + " to " + Collections.max(days);
  }
}
