package bikecount.load;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import bikecount.model.Counts;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Column;

/** Names a partition by its ISO date, or by "" for the null date that other writers may store. */
final class Days {
  private static final String PREFIX = Counts.DATE + "=";
  private static final String NULL_FOLDER = PREFIX + "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern FOLDER =
      Pattern.compile(PREFIX + "([-+]|%2B)?\\d{4,7}-\\d\\d-\\d\\d|" + NULL_FOLDER);

  private Days() {}

  static Column of(Column date) {
    return coalesce(date.cast("string"), lit(""));
  }

  /** A test on the date alone and against literals, so that other partitions are never opened. */
  static Column among(Column date, Set<String> days) {
    Column dated =
        date.isin(days.stream().filter(day -> !day.isEmpty()).map(LocalDate::parse).toArray());
    return days.contains("") ? date.isNull().or(dated) : date.isNotNull().and(dated);
  }

  static Column among(Set<String> days) {
    return among(col(Counts.DATE), days);
  }

  static String folder(String day) {
    return day.isEmpty() ? NULL_FOLDER : PREFIX + day;
  }

  static boolean isFolder(FileStatus entry) {
    return entry.isDirectory() && FOLDER.matcher(entry.getPath().getName()).matches();
  }

  /** Such as "2024-01-01 to 2024-12-31". */
  static String span(Collection<String> days) {
    String first = StringUtils.defaultIfEmpty(Collections.min(days), "no date");
    return days.size() == 1 ? first : first + " to " + Collections.max(days);
  }
}
