package bikecount.extract;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The spellings of text and numbers in a cell. */
final class Values {
  private static final int MAX_DIGITS = 60;
  private static final Pattern GROUPED =
      Pattern.compile(
          "([-+]?[1-9]\\d{0,2}(?:(,)\\d{3})+|[-+]?[1-9]\\d{0,2}(?:[\\p{Zs}'’]\\d{3})+)([.,]\\d+)?");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?\\d+([.,]\\d*)?([eE][-+]?\\d{1,2})?");

  private Values() {}

  /** The cell trimmed and with its accents composed, or null if it is blank or NA. */
  static @Nullable String text(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    String text = cell.substring(start, end);
    if (text.isEmpty() || text.equals("NA")) {
      return null;
    }
    // No character below the combining marks composes, and the normalizer is slow.
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '\u0300') {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** How many cells there are, the blank ones at the end aside. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).chars().allMatch(Values::isSpace)) {
      count--;
    }
    return count;
  }

  /** The whole number that a cell spells, or null. Nothing is rounded. */
  static @Nullable BigInteger whole(String cell) {
    if (cell.length() < 18 && isDigits(cell)) {
      return BigInteger.valueOf(Long.parseLong(cell));
    }
    if (cell.length() > MAX_DIGITS) {
      return null;
    }
    String number = cell.replace('−', '-');
    Matcher grouped = GROUPED.matcher(number);
    if (grouped.matches()) {
      String fraction = requireNonNullElse(grouped.group(3), "");
      if (grouped.group(2) != null && fraction.startsWith(",")) {
        return null;
      }
      number = grouped.group(1).replaceAll("[^-\\d]", "") + fraction;
    }
    if (!DECIMAL.matcher(number).matches()) {
      return null;
    }
    BigDecimal value = new BigDecimal(number.replace(',', '.')).stripTrailingZeros();
    return value.scale() <= 0 ? value.toBigInteger() : null;
  }

  /** A loop's number padded to four digits. Any other name stays as it is. */
  static @Nullable String loop(@Nullable String cell) {
    if (cell == null) {
      return null;
    }
    String digits = isDigits(cell) ? cell : String.valueOf(whole(cell));
    return isDigits(digits) ? StringUtils.leftPad(digits, 4, '0') : cell;
  }

  private static boolean isDigits(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty();
  }

  private static boolean isSpace(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == '\u200B'
        || character == '\uFEFF';
  }
}
