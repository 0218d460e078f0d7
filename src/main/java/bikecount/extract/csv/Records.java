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
  private static final int MAX_COLUMNS = 1_000;

  /** The width for a line whose table is not known yet. No row has it. */
  static final int ANY_WIDTH = MAX_COLUMNS + 1;

  /** Those that are detected. Of two that suit a file equally, the first is taken. */
  public static final String DELIMITERS = ";\t|,";

  static final int MAX_LINES = 100;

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
    Cells cells = new Cells(first.number(), text, cut(text, width));
    if (cells.size() > MAX_COLUMNS) {
      throw new Unreadable(
          "line %s has more than the limit of %s columns.\nCheck that it is the right CSV file."
              .formatted(first.number(), Text.number(MAX_COLUMNS)));
    }
    return cells;
  }

  /** A record that ends on its line, with its cells as they stand even if it is wrapped. */
  Cells asWritten(Line line) {
    return new Cells(line.number(), line.text(), parse(line.text()));
  }

  /** Whether a record ends on the line that it starts on. */
  public boolean endsOn(Line first) {
    return first.text().indexOf('"') < 0 || closed.matcher(first.text()).matches();
  }

  public char delimiter() {
    return delimiter;
  }

  /** Whether a line may be a whole row that a spreadsheet took for one cell, and put in quotes. */
  boolean isWrapped(Line line) {
    return line.text().contains("\"") && endsOn(line) && isWrapped(parse(line.text()));
  }

  private boolean isWrapped(List<String> values) {
    if (values.isEmpty()) {
      return false;
    }
    String first = values.get(0);
    return first.indexOf(delimiter) >= 0
        && Values.filled(values) == 1
        && closed.matcher(first).matches();
  }

  /**
   * A wrapped row is cut again only if that gives it its table's width, and it lacked that. So
   * among three columns, "Race, south bank",, is a place and two empty cells.
   */
  private List<String> cut(String text, int width) {
    List<String> values = parse(text);
    if (values.size() == width || !isWrapped(values)) {
      return values;
    }
    List<String> inner = parse(values.get(0));
    return width == ANY_WIDTH || inner.size() >= width ? inner : values;
  }

  private List<String> parse(String text) {
    if (text.indexOf('"') < 0) {
      // The parser would also trim control characters, which a label keeps.
      return Arrays.asList(StringUtils.splitPreserveAllTokens(text, delimiter));
    }
    return Arrays.asList(parser.parseLine(text));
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
