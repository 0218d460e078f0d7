package bikecount.extract.csv;

import bikecount.model.DateOrder;
import bikecount.model.DecimalMark;
import bikecount.model.Export;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The ways in which a CSV column may spell its values, the most specific first. */
public enum Spelling {
  DATE("date"),
  DATE_DAY_FIRST("date"),
  DATE_MONTH_FIRST("date"),
  TIME("timestamp"),
  TIME_DAY_FIRST("timestamp"),
  TIME_MONTH_FIRST("timestamp"),
  WHOLE("bigint"),
  DECIMAL_POINT("double"),
  DECIMAL_COMMA("double"),
  BOOLEAN("boolean"),
  TEXT("string");

  /**
   * A number with a zero in front, such as a loop's 0674, is a name. So is one too long to keep.
   */
  private static final Pattern CODE = Pattern.compile("[-+−]?(0\\d.*|\\d{19,})");

  /** How weather services, statistical offices and spreadsheets write that there is no value. */
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?iu)mq|[-–—−_.…?/*]{1,3}|n[./]?"
              + " ?[acdr]\\.?|s[./]o\\.?|#(N/?[AD]|\\p{L}[\\p{L}/0]*[!?])|#{3,}|Err ?: ?\\d{3}");

  /**
   * Codes such as 1.2.10 lack the zeros that a date with a short year, or with points, would have.
   */
  private static final Pattern NO_DAY =
      Pattern.compile(
          "(?!19|20)\\d+|(?!1[7-9]|2[01])\\d{4}\\D.*|\\d\\d? \\d\\d?"
              + " \\d\\d|(?!\\d\\d\\D\\d\\d\\D)\\d\\d?[-.]\\d\\d?[-.]\\d\\d|\\d{4}\\.(?!\\d\\d\\.\\d\\d).*");

  private static final Pattern DAY_SHAPE =
      Pattern.compile("\\d{8}|.*\\d.*[-/. ].*[-/. ].*\\d.*|\\p{L}.* \\d.* \\d.*");
  private static final Pattern NO_TIME = Pattern.compile("([T ]0?0:00(:00(\\.0+)?)?)?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:[T ]([01]?\\d|2[0-3])[:h]([0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?)"
              + " ?(Z|UTC|GMT|(?:UTC|GMT)?[-+](?:0\\d|1[0-4])(?::?[0-5]\\d)?)?)?");

  /** No date is written in fewer characters, or in more. */
  private static final int SHORTEST_DATE = 6;

  private static final int LONGEST_DATE = 60;

  /** Eighteen digits, with their separators. */
  private static final int LONGEST_WHOLE = 23;

  private final String type;

  Spelling(String type) {
    this.type = type;
  }

  /** Spark's name for the type. */
  public String type() {
    return type;
  }

  /** Which part of a date comes first, if this is a spelling of dates or times. */
  public Optional<DateOrder> order() {
    return switch (this) {
      case DATE, TIME -> Optional.of(DateOrder.YEAR_FIRST);
      case DATE_DAY_FIRST, TIME_DAY_FIRST -> Optional.of(DateOrder.DAY_FIRST);
      case DATE_MONTH_FIRST, TIME_MONTH_FIRST -> Optional.of(DateOrder.MONTH_FIRST);
      default -> Optional.empty();
    };
  }

  /** Whether a cell stands for none, if its column is not one of words. */
  public static boolean isNoValue(String cell) {
    return NO_VALUE.matcher(cell).matches();
  }

  /** The most specific spelling that fits a cell. */
  static Spelling of(String cell) {
    return Stream.of(values())
        .filter(spelling -> spelling.plain(cell) != null)
        .findFirst()
        .orElseThrow();
  }

  public boolean isDate() {
    return type.equals("date") || isTime();
  }

  public boolean isTime() {
    return type.equals("timestamp");
  }

  public boolean isNumber() {
    return type.equals("bigint") || type.equals("double");
  }

  /** The cell as Spark casts it to the type, or null if it is not spelled this way. */
  public @Nullable String plain(String cell) {
    return switch (this) {
      case DATE -> date(cell, DateOrder.YEAR_FIRST, NO_TIME);
      case DATE_DAY_FIRST -> date(cell, DateOrder.DAY_FIRST, NO_TIME);
      case DATE_MONTH_FIRST -> date(cell, DateOrder.MONTH_FIRST, NO_TIME);
      case TIME -> date(cell, DateOrder.YEAR_FIRST, CLOCK);
      case TIME_DAY_FIRST -> date(cell, DateOrder.DAY_FIRST, CLOCK);
      case TIME_MONTH_FIRST -> date(cell, DateOrder.MONTH_FIRST, CLOCK);
      case WHOLE -> whole(cell);
      case DECIMAL_POINT -> number(cell, DecimalMark.POINT);
      case DECIMAL_COMMA -> number(cell, DecimalMark.COMMA);
      case BOOLEAN -> truth(cell);
      case TEXT -> cell;
    };
  }

  private static @Nullable String whole(String cell) {
    boolean mayBeWhole = StringUtils.containsNone(cell, ".,eE") && cell.length() <= LONGEST_WHOLE;
    return mayBeWhole ? number(cell, DecimalMark.POINT) : null;
  }

  private static @Nullable String truth(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "true", "vrai" -> "true";
      case "false", "faux" -> "false";
      default -> null;
    };
  }

  private static @Nullable String number(String cell, DecimalMark mark) {
    BigDecimal value = CODE.matcher(cell).matches() ? null : Numbers.decimal(cell, () -> mark);
    if (value == null) {
      return null;
    }
    boolean showsTheOtherMark =
        !Numbers.isAmbiguous(cell) && Numbers.markOf(cell) == Numbers.other(mark);
    return showsTheOtherMark ? null : value.toString();
  }

  private static @Nullable String date(String cell, DateOrder order, Pattern clock) {
    if (!hasADaysShape(cell)) {
      return null;
    }
    String day = Dates.withoutTime(cell);
    Matcher time = clock.matcher(cell.substring(day.length()));
    boolean yearIsInDoubt = order == DateOrder.YEAR_FIRST && Dates.needsOrder(day);
    if (yearIsInDoubt || NO_DAY.matcher(day).matches() || !time.matches()) {
      return null;
    }
    LocalDate date = Dates.read(day, order);
    if (date == null) {
      return null;
    }
    boolean hasTime = clock.equals(CLOCK) && time.group(1) != null;
    return hasTime ? timeOn(date, time) : date.toString();
  }

  /** Outside an export, a bare number is a date only in the form 20210316. */
  private static boolean hasADaysShape(String cell) {
    return cell.length() >= SHORTEST_DATE
        && cell.length() <= LONGEST_DATE
        && DAY_SHAPE.matcher(cell).matches()
        && !Dates.isSerial(cell);
  }

  /** The counts are on Nantes' clock, so a time with an offset is put on it too. */
  private static String timeOn(LocalDate date, Matcher clock) {
    String hour = StringUtils.leftPad(clock.group(1), 2, '0');
    LocalDateTime time = date.atTime(LocalTime.parse(hour + ":" + clock.group(2)));
    String offset = clock.group(3);
    if (offset != null) {
      time = time.atZone(ZoneId.of(offset)).withZoneSameInstant(Export.NANTES).toLocalDateTime();
    }
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }
}
