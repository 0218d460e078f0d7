package bikecount.extract.csv;

import bikecount.extract.csv.Lines.Line;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Cuts lines into cells by RFC 4180. The parser forgives any quoting and would let one stray quote
 * swallow the rows after it, so it only sees records whose quoting has been checked here.
 */
public final class Records {
  public static final int MAX_COLUMNS = 1_000;

  /** Those that are detected. Of two that suit a file equally, the first is taken. */
  public static final String DELIMITERS = ";\t|,";

  static final int MAX_LINES = 100;

  static final String REPAIRED = "Repaired text that was encoded twice, such as Ã© for é,";

  private final Lines lines;
  private final char delimiter;
  private final Pattern closed;
  private final Pattern open;
  private final CsvParser parser;

  public Records(Lines lines, char delimiter) {
    this.lines = lines;
    this.delimiter = delimiter;
    String separator = String.format("\\u%04x", (int) delimiter);
    String blanks = "[ \\t&&[^" + separator + "]]*+";
    String opening = blanks + "\"(?:[^\"]++|\"\")*+";
    String cell = "(?:" + opening + "\"" + blanks + "|(?!" + blanks + "\")[^" + separator + "]*+)";
    String cells = "(?:" + cell + separator + ")*+";
    closed = Pattern.compile(cells + cell);
    open = Pattern.compile(cells + opening);

    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setMaxColumns(Lines.MAX_LENGTH + 2);
    settings.setMaxCharsPerColumn(Lines.MAX_LENGTH);
    settings.setNullValue("");
    settings.setEmptyValue("");
    parser = new CsvParser(settings);
  }

  /** The record that starts on this line, in a file whose rows have this many cells. */
  public Cells startingAt(Line first, int width) throws IOException {
    String text = endsOn(first) ? first.text() : continued(first, width);
    if (text == null) {
      return new Cells(first.number(), first.text(), List.of());
    }
    Cells cells =
        new Cells(first.number(), text, Mojibake.mayBeIn(text) ? repaired(cut(text)) : cut(text));
    if (cells.size() > MAX_COLUMNS) {
      throw new Unreadable(
          "line %s has more than the limit of %s columns.\nCheck that it is the right CSV file."
              .formatted(first.number(), Text.number(MAX_COLUMNS)));
    }
    return cells;
  }

  /** Whether a record ends on the line that it starts on. */
  public boolean endsOn(Line first) {
    return first.text().indexOf('"') < 0 || closed.matcher(first.text()).matches();
  }

  private List<String> cut(String text) {
    if (text.indexOf('"') < 0) {
      // The parser would also trim control characters, which a label keeps.
      return Arrays.asList(StringUtils.splitPreserveAllTokens(text, delimiter));
    }
    List<String> values = Arrays.asList(parser.parseLine(text));
    // A spreadsheet that took the whole line for one cell has put it in quotes.
    String whole = values.get(0);
    return whole.indexOf(delimiter) >= 0
            && values.stream().skip(1).allMatch(String::isEmpty)
            && closed.matcher(whole).matches()
        ? Arrays.asList(parser.parseLine(whole))
        : values;
  }

  private List<String> repaired(List<String> values) {
    List<String> repaired = values.stream().map(Mojibake::repair).toList();
    if (!repaired.equals(values)) {
      lines.warn(REPAIRED);
    }
    return repaired;
  }

  /** Joins the lines that an open quote spans, or gives them back and returns null. */
  private @Nullable String continued(Line first, int width) throws IOException {
    List<Line> taken = new ArrayList<>();
    StringBuilder text = new StringBuilder(first.text());
    Line last = first;
    boolean quoted = open.matcher(text).matches();
    while (quoted && taken.size() < MAX_LINES) {
      Line next = lines.next();
      if (next == null) {
        break;
      }
      taken.add(next);
      if (isWholeRow(first, width) && isWholeRow(next, width)) {
        break;
      }
      text.append(last.end()).append(next.text());
      if (text.length() > Lines.MAX_LENGTH) {
        throw Lines.tooLong(first.number());
      }
      String rest = '"' + next.text();
      if (closed.matcher(rest).matches()) {
        return text.toString();
      }
      quoted = open.matcher(rest).matches();
      last = next;
    }
    Collections.reverse(taken);
    taken.forEach(lines::unread);
    return null;
  }

  private boolean isWholeRow(Line line, int width) {
    return StringUtils.countMatches(line.text(), delimiter) >= width - 1;
  }
}
