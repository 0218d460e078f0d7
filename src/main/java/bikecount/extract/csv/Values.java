package bikecount.extract.csv;

import java.text.Normalizer;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The spellings of text in a cell. */
public final class Values {
  /** How R, pandas, databases and spreadsheets write an empty cell. */
  private static final Set<String> NULLS =
      Set.of(
          "NA", "N/A", "n/a", "#N/A", "#NA", "#N/D", "#NULL!", "<NA>", "NaN", "nan", "NAN", "NaT",
          "NULL", "Null", "null", "(null)", "(NULL)", "<null>", "<NULL>", "[null]", "[NULL]",
          "None", "nil", "\\N");

  private static final Pattern NO_ANOMALY = Pattern.compile("(?i)0+([.,]0*)?|f|false|faux|none");
  private static final Pattern FORMULA = Pattern.compile("(?s)=\\s*\"((?:[^\"]|\"\")*+)\"");

  private Values() {}

  /** The cell trimmed, with plain spaces and composed accents, or null if it stands for none. */
  public static @Nullable String text(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    String text = cell.substring(start, end);
    if (text.isEmpty() || (text.length() <= 6 && NULLS.contains(text))) {
      return null;
    }
    // No character below the combining marks composes, and the normalizer is slow.
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '\u0300' || text.charAt(i) == '\u00A0') {
        return Normalizer.normalize(
            StringUtils.replaceChars(text, "\u00A0\u2007\u202F", "   "), Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** The same, without what makes a spreadsheet keep a cell as text: ="0101" or '0101. */
  public static @Nullable String unwrapped(String cell) {
    String text = text(cell);
    if (text == null || (text.charAt(0) != '=' && text.charAt(0) != '\'')) {
      return text;
    }
    Matcher formula = FORMULA.matcher(text);
    if (formula.matches()) {
      return text(formula.group(1).replace("\"\"", "\""));
    }
    return text.matches("'-?\\d[^']*") ? text.substring(1) : text;
  }

  /** The anomaly cell, in which 0 and false are further spellings of an empty cell. */
  public static @Nullable String anomaly(@Nullable String cell) {
    return cell == null || NO_ANOMALY.matcher(cell).matches() ? null : cell;
  }

  /** How many cells there are, the blank ones at the end aside. */
  public static int filled(int size, IntFunction<String> cells) {
    int count = size;
    while (count > 0 && isBlank(cells.apply(count - 1))) {
      count--;
    }
    return count;
  }

  private static boolean isBlank(String cell) {
    return cell.isEmpty() || (isSpace(cell.charAt(0)) && cell.chars().allMatch(Values::isSpace));
  }

  private static boolean isSpace(int character) {
    return (character <= ' ' || character > '~')
        && (Character.isWhitespace(character)
            || Character.isSpaceChar(character)
            || character == '\u200B'
            || character == '\uFEFF');
  }
}
