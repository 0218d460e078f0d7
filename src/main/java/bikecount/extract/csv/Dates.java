package bikecount.extract.csv;

import static java.util.Objects.requireNonNullElse;

import bikecount.model.DateOrder;
import bikecount.model.Export;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The spellings of a date in a cell. */
public final class Dates {

  private static final String TIME =
      "(?:(?:T|,?\\h+)\\d{1,2}[:h]\\d\\d[\\d:.,]*(?:\\h?[AaPp][Mm])?\\h?(?:Z|UTC|GMT|CES?T)?(?:[-+][\\d:]{2,5})?)?";
  private static final Pattern LAST_TIME = Pattern.compile(TIME + "$");
  private static final Pattern ZONED =
      Pattern.compile(
          "(?i)[T\\h](\\d{1,2})[:h](\\d\\d)(?::00(?:[.,]0*)?)?\\h?([AP]M)?\\h?(?:Z|UTC|GMT|(?=[-+]))(?:([-+])(\\d{1,2}?)(?::?(\\d\\d))?)?$");

  /** A spreadsheet's count of days. One before 2000 is more likely a count of bikes. */
  private static final Pattern SERIAL = Pattern.compile("(\\d\\d)[ ,.]?(\\d{3})(?:[.,]\\d*)?");

  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final Pattern COMPACT = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)$");
  private static final Pattern YEAR_MONTH_DAY =
      Pattern.compile("(\\d{4})[-/. ](\\d{1,2})[-/. ](\\d{1,2})" + TIME);
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,2})([-/. ])(\\d{1,2})\\2(\\d{4}|\\d\\d)" + TIME);
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:\\p{L}+,? )??(?:(\\d{1,2})[- ](\\p{L}{3,})\\.?|(\\p{L}{3,})\\.? (\\d{1,2}),?)"
              + "[- ](\\d{4}|\\d\\d)"
              + TIME);

  private Dates() {}

  /** Whether the day that a cell means depends on the order. */
  public static boolean needsOrder(String cell) {
    return NUMBERS.matcher(cell).matches();
  }

  /** Whether a file could mean this order unasked: only dashes ever follow a short year. */
  public static boolean isUsualFor(String cell, DateOrder order) {
    return order != DateOrder.YEAR_FIRST || cell.matches("\\d\\d-.*");
  }

  /** Whether a cell spells a day, in any order. */
  public static boolean isDate(String cell) {
    return Stream.of(DateOrder.values()).anyMatch(order -> read(cell, order) != null);
  }

  /** A date's cell up to its time of day, which in a serial date is the fraction. */
  public static String withoutTime(String cell) {
    Matcher serial = SERIAL.matcher(cell);
    return serial.matches()
        ? cell.substring(0, serial.end(2))
        : LAST_TIME.matcher(cell).replaceFirst("");
  }

  public static boolean isSerial(String cell) {
    return SERIAL.matcher(cell).matches();
  }

  /**
   * The day that a cell spells, or null. It is the day as written, unless the time is midnight in
   * Nantes.
   */
  public static @Nullable LocalDate read(String cell, DateOrder order) {
    LocalDate day = asWritten(cell, order);
    Matcher time = ZONED.matcher(cell);
    if (day == null || !time.find()) {
      return day;
    }
    long minutes = minutesOnTheClock(time) - minutesAheadOfUtc(time);
    ZonedDateTime inNantes =
        day.atStartOfDay(ZoneOffset.UTC).plusMinutes(minutes).withZoneSameInstant(Export.NANTES);
    return inNantes.toLocalTime().equals(LocalTime.MIDNIGHT) ? inNantes.toLocalDate() : day;
  }

  private static long minutesOnTheClock(Matcher zoned) {
    int hour = Integer.parseInt(zoned.group(1));
    String half = zoned.group(3);
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    return 60L * hour + Long.parseLong(zoned.group(2));
  }

  private static long minutesAheadOfUtc(Matcher zoned) {
    String sign = zoned.group(4);
    if (sign == null) {
      return 0;
    }
    long minutes =
        60 * Long.parseLong(zoned.group(5))
            + Long.parseLong(requireNonNullElse(zoned.group(6), "0"));
    return sign.equals("-") ? -minutes : minutes;
  }

  private static @Nullable LocalDate asWritten(String cell, DateOrder order) {
    Matcher serial = SERIAL.matcher(cell);
    if (serial.matches()) {
      LocalDate day = SERIAL_ZERO.plusDays(Long.parseLong(serial.group(1) + serial.group(2)));
      return day.getYear() < 2000 ? null : day;
    }
    Matcher date = YEAR_MONTH_DAY.matcher(COMPACT.matcher(cell).replaceFirst("$1-$2-$3"));
    if (date.matches()) {
      return day(date.group(1), date.group(2), date.group(3));
    }
    date = NUMBERS.matcher(cell);
    if (date.matches()) {
      return switch (order) {
        case DAY_FIRST -> day(date.group(4), date.group(3), date.group(1));
        case MONTH_FIRST -> day(date.group(4), date.group(1), date.group(3));
        case YEAR_FIRST -> day(date.group(1), date.group(3), date.group(4));
      };
    }
    date = NAMED_MONTH.matcher(cell);
    if (!date.matches()) {
      return null;
    }
    return date.group(1) != null
        ? day(date.group(5), month(date.group(2)), date.group(1))
        : day(date.group(5), month(date.group(3)), date.group(4));
  }

  /** The number of the one month whose English or French name starts so, else "0". */
  private static String month(String name) {
    List<Month> months = Stream.of(Month.values()).filter(month -> startsAs(month, name)).toList();
    return months.size() == 1 ? Integer.toString(months.get(0).getValue()) : "0";
  }

  private static boolean startsAs(Month month, String name) {
    return Stream.of(Locale.ENGLISH, Locale.FRENCH)
        .map(language -> plain(month.getDisplayName(TextStyle.FULL, language)))
        .anyMatch(full -> full.startsWith(plain(name)));
  }

  private static String plain(String name) {
    return StringUtils.stripAccents(name).toLowerCase(Locale.ROOT);
  }

  private static @Nullable LocalDate day(String year, String month, String day) {

    try {
      return LocalDate.of(fullYear(year), Integer.parseInt(month), Integer.parseInt(day));
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  /** A year of two digits is one from 1970 to 2069. */
  private static int fullYear(String year) {
    int number = Integer.parseInt(year);
    if (year.length() > 2) {
      return number;
    }
    return number < 70 ? 2000 + number : 1900 + number;
  }
}
