package bikecount.extract.csv;

import static java.util.Objects.requireNonNullElse;

import bikecount.model.DecimalMark;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The spellings of a number in a cell, for an export and for any other file. */
public final class Numbers {
  private static final int MAX_LENGTH = 60;
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("([-+]?[1-9]\\d{0,2}([.,\\p{Zs}'’])\\d{3}(?:\\2\\d{3})*)((?!\\2)[.,]\\d+)?");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d{1,3})?");

  private Numbers() {}

  /** Whether a cell such as 1.000 has two readings. */
  public static boolean isAmbiguous(String cell) {
    return AMBIGUOUS.matcher(cell).matches();
  }

  /** The decimal mark that a number with one reading shows, if it shows any. */
  public static @Nullable DecimalMark markOf(String cell) {
    String number = cell.replace('−', '-');
    Matcher grouped = GROUPED.matcher(number);
    if (grouped.matches()) {
      return grouped.group(3) != null ? markIn(grouped.group(3)) : other(markIn(grouped.group(2)));
    }
    return DECIMAL.matcher(number).matches() ? markIn(number) : null;
  }

  public static @Nullable DecimalMark markIn(String text) {
    if (text.contains(".")) {
      return DecimalMark.POINT;
    }
    return text.contains(",") ? DecimalMark.COMMA : null;
  }

  public static @Nullable DecimalMark other(@Nullable DecimalMark mark) {
    if (mark == null) {
      return null;
    }
    return mark == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  /**
   * The whole number that a cell spells, or null. Nothing is rounded. Only an ambiguous cell asks
   * for the mark.
   */
  public static @Nullable BigInteger whole(String cell, Supplier<DecimalMark> decimalMark) {
    if (cell.length() < 18 && isDigits(cell)) {
      return BigInteger.valueOf(Long.parseLong(cell));
    }
    BigDecimal value = decimal(cell, decimalMark);
    return value != null && value.stripTrailingZeros().scale() <= 0 ? value.toBigInteger() : null;
  }

  /** The number that a cell spells, with or without a fraction, or null. */
  static @Nullable BigDecimal decimal(String cell, Supplier<DecimalMark> decimalMark) {
    if (cell.length() > MAX_LENGTH) {
      return null;
    }
    String number = cell.replace('−', '-');
    Matcher grouped = GROUPED.matcher(number);
    if (grouped.matches() && !(isAmbiguous(number) && markIn(number) == decimalMark.get())) {
      number =
          grouped.group(1).replaceAll("[^-\\d]", "") + requireNonNullElse(grouped.group(3), "");
    }
    return DECIMAL.matcher(number).matches() ? new BigDecimal(number.replace(',', '.')) : null;
  }

  /** A loop's number padded to four digits. Any other name stays as it is. */
  public static String loop(String cell, Supplier<DecimalMark> decimalMark) {
    String digits = isDigits(cell) ? cell : String.valueOf(whole(cell, decimalMark));
    return isDigits(digits) ? StringUtils.leftPad(digits, 4, '0') : cell;
  }

  public static boolean isDigits(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty();
  }
}
