package bikecount.extract.export;

import bikecount.extract.csv.Dates;
import bikecount.extract.csv.Numbers;
import bikecount.model.Export;
import bikecount.model.Unreadable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Tells whether a file's rows are parts of a day, such as hours, from the rows that share a loop
 * and a date. Parallel sensors and joined downloads share them too, but those rows are few or
 * alike.
 */
final class DayPartsEvidence {
  static final String ADVICE =
      "Load the export as the portal gives it, with one row for a loop and a day. For hours, add"
          + " --grain hour.";

  /** The first so many loop-days stand for the file. */
  private static final int SAMPLE = 5_000;

  /** More different totals or times than any loop has sensors. */
  private static final int MANY = 12;

  private static final Pattern PART_NAME =
      Pattern.compile(
          "h|hr|hh|heures?|hours?|hourofday|time|timeofday|minutes?|(tranche|plage)?horaire|tranche|creneau|periode?|moment|slot|demijournee|variable");
  private static final Pattern PART_VALUE =
      Pattern.compile(
          "(?iu)[xh]_?\\d\\d?|\\d\\d?(h|h\\d\\d|:\\d\\d(:00)?)(-.*)?|[\\d: ]*[ap]m"
              + "|matin|midi|apr[eè]s.midi|soir|nuit|morning|afternoon|evening|night");

  /** The rows of one loop on one date. */
  private static final class LoopDay {
    final Set<Long> totals = new HashSet<>();
    final Set<String> times = new HashSet<>();
    int rowsWithHours;
    int hoursSeen;
    boolean hoursOverlap;

    /** Sensors on one street count about the same, unless one is dead. */
    boolean totalsAreFarApart() {
      LongSummaryStatistics counted =
          totals.stream().mapToLong(total -> total).filter(total -> total > 0).summaryStatistics();
      return counted.getCount() > 1 && 2 * counted.getMin() < counted.getMax();
    }

    /** One such loop-day betrays the file. */
    boolean isSurelySplit() {
      return !hoursOverlap
          && (totals.size() >= MANY
              || times.size() >= MANY
              || (totals.size() >= MANY / 2 && totalsAreFarApart()));
    }

    boolean hasTotalsByTime() {
      return !hoursOverlap && times.size() > 1 && totals.size() > 1;
    }

    boolean looksSplit() {
      return !hoursOverlap && (rowsWithHours > 1 || (totals.size() > 2 && totalsAreFarApart()));
    }
  }

  private final Map<List<String>, LoopDay> loopDays = new LinkedHashMap<>();

  /** Whether a column of this key says which part of the day its row is. */
  static boolean namesAPart(String key) {
    return PART_NAME.matcher(key).matches();
  }

  /** Bit n is set if the row counts bikes in hour n. */
  static int busyHours(DataRows.Entry row) {
    int[] columns = row.layout().hours().columns();
    int busy = 0;
    for (int hour = 0; hour < columns.length; hour++) {
      if (columns[hour] != HourColumns.ABSENT && count(row.cells().get(columns[hour])) > 0) {
        busy |= 1 << hour;
      }
    }
    return busy;
  }

  void add(DataRows.Entry row) {
    String loop = row.cell(Field.LOOP);
    String date = row.cell(Field.DATE);
    if (loop == null || date == null) {
      return;
    }
    List<String> key = List.of(loop, Dates.withoutTime(date));
    LoopDay day =
        loopDays.size() < SAMPLE
            ? loopDays.computeIfAbsent(key, first -> new LoopDay())
            : loopDays.get(key);
    if (day == null || (!Numbers.isDigits(loop) && Export.SUM_NAME.matcher(loop).find())) {
      return;
    }
    int hours = busyHours(row);
    day.hoursOverlap |= (day.hoursSeen & hours) != 0;
    day.hoursSeen |= hours;
    if (hours != 0) {
      day.rowsWithHours++;
    }
    if (day.totals.size() < MANY && day.times.size() < MANY) {
      day.totals.add(count(row.layout().spelling(row.cells(), Field.TOTAL)));
      day.times.add(timeOf(row, key.get(1)));
    }
  }

  /** Refuses a file whose rows are parts of a day. */
  void requireWholeDays() throws Unreadable {
    Optional<List<String>> split =
        where(LoopDay::isSurelySplit)
            .findFirst()
            .or(() -> ofMost(LoopDay::hasTotalsByTime, 1))
            .or(() -> ofMost(LoopDay::looksSplit, 3));
    if (split.isPresent()) {
      throw new Unreadable(
          "its rows are parts of a day, such as one row for each hour: see loop %s on %s.\n%s"
              .formatted(split.get().get(0), split.get().get(1), ADVICE));
    }
  }

  /** The first loop-day that fits, if most of them do, and at least so many. */
  private Optional<List<String>> ofMost(Predicate<LoopDay> test, int least) {
    long fitting = where(test).count();
    return where(test)
        .findFirst()
        .filter(first -> fitting >= least && 2 * fitting > loopDays.size());
  }

  private Stream<List<String>> where(Predicate<LoopDay> test) {
    return loopDays.entrySet().stream()
        .filter(day -> test.test(day.getValue()))
        .map(Map.Entry::getKey);
  }

  /** All the cells that tell a time on the row's own date. */
  private static String timeOf(DataRows.Entry row, String date) {
    StringBuilder time = new StringBuilder();
    for (int column = 0; column < Math.min(row.cells().size(), row.layout().width()); column++) {
      String cell = row.cells().get(column).strip();
      if (cell.startsWith(date)
          || namesAPart(row.layout().key(column))
          || PART_VALUE.matcher(cell).matches()) {
        time.append(StringUtils.left(cell, 50)).append(';');
      }
    }
    return time.toString();
  }

  /** Only sizes are compared, so the fraction of a number such as 12.0 does not matter. */
  private static long count(String cell) {
    String digits = cell.strip().replaceFirst("[.,]\\d{1,2}$", "").replaceAll("[^-\\d]", "");
    return NumberUtils.toLong(digits, 0);
  }
}
