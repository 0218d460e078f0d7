package bikecount.extract.csv;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The spellings of text in a cell. */
public final class Values {
  /** How R, pandas, databases and spreadsheets write an empty cell. */
  private static final Set<String> NULLS =
      Set.of(
          "NA N/A n/a #N/A #NA #N/D #NULL! <NA> NaN nan NAN NaT NULL Null null (null) (NULL) <null> <NULL> [null] [NULL] None nil \\N"
              .split(" "));

  private static final Pattern NO_ANOMALY = Pattern.compile("(?i)0+([.,]0*)?|f|false|faux|none");
  private static final Pattern FORMULA = Pattern.compile("(?s)=\\s*\"((?:[^\"]|\"\")*+)\"");

  /** Unicode's, with the zero-width space and the byte-order mark. */
  private static final String SPACES =
      IntStream.rangeClosed(0, 0xFEFF)
          .filter(
              one ->
                  Character.isWhitespace(one)
                      || Character.isSpaceChar(one)
                      || one == 0x200B
                      || one == 0xFEFF)
          .mapToObj(Character::toString)
          .collect(joining());

  private Values() {}

  static String trimmed(String cell) {
    return StringUtils.strip(cell, SPACES);
  }

  /** The cell trimmed, with plain spaces and composed accents, or null if it stands for none. */
  public static @Nullable String text(String cell) {
    String text = trimmed(cell);
    return text.isEmpty() || NULLS.contains(text)
        ? null
        : Normalizer.normalize(
            text.replace('\u00A0', ' ').replace('\u2007', ' ').replace('\u202F', ' '),
            Normalizer.Form.NFC);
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
  public static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && StringUtils.stripStart(cells.get(count - 1), SPACES).isEmpty()) {
      count--;
    }
    return count;
  }
}
