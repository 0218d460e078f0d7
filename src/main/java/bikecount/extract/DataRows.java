package bikecount.extract;

import bikecount.extract.csv.Lines;
import bikecount.extract.csv.Lines.Line;
import bikecount.extract.csv.Records;
import bikecount.extract.csv.Records.Cells;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Walks through a file's data rows, past titles, headers and empty rows. */
final class DataRows implements Closeable {
  private static final String DELIMITERS = ";,\t|";
  private static final int MAX_TITLE_LINES = 100;
  private static final Pattern NO_DATA = Pattern.compile("(?i)\\h*|\"?sep=.\"?\\W*|\\x1A");
  private static final Pattern HAS_DATE = Pattern.compile("\\d[-/.]\\d{1,2}[-/.]\\d");
  private static final Pattern ROW_NAME = Pattern.compile("\"\\d+\"");

  /** A data row, with its layout. With a fault, its cells mean nothing. */
  record Entry(Cells cells, Layout layout, @Nullable String fault) {
    @Nullable String cell(Field field) {
      return fault == null ? layout.cell(cells.values(), field) : null;
    }
  }

  private final Lines lines;
  private final String delimiters;
  private Records records;
  private Layout layout;
  private boolean atFirstRow;

  /** Reads up to the header, and refuses a file that has none. */
  DataRows(Lines lines, @Nullable Character delimiter) throws IOException {
    this.lines = lines;
    delimiters = delimiter == null ? DELIMITERS : delimiter.toString();
    List<Line> above = new ArrayList<>();
    Line line = nextLine();
    while (line != null && !isHeader(line) && above.size() < MAX_TITLE_LINES) {
      above.add(line);
      line = nextLine();
    }
    if (line == null && above.isEmpty()) {
      throw new Unreadable("it is empty.\nDownload it again.");
    }
    // Without a header, the first line gives the refusal its "columns found".
    readHeader(line != null && isHeader(line) ? line : above.get(0));
    for (Line title : above) {
      String[] cells = StringUtils.splitPreserveAllTokens(title.text(), delimiters);
      if (Values.filled(List.of(cells)) > layout.width() / 2
          && HAS_DATE.matcher(title.text()).find()) {
        throw new Unreadable(
            "line " + title.number() + " is a row above the header.\nMove the header to the top.");
      }
    }
  }

  /** The next data row, or null after the last. */
  @Nullable Entry next() throws IOException {
    for (Line line = nextLine(); line != null; line = nextLine()) {
      // Joined downloads have a header each. A line with a date is a row, and the test is quick.
      if (!hasDate(line.text()) && isHeader(line)) {
        readHeader(line);
        continue;
      }
      Cells cells = records.startingAt(line, layout.width());
      int filled = Values.filled(cells.values());
      if (filled == 0 && !cells.values().isEmpty()) {
        continue;
      }
      // R's write.table starts each row with a name for which the header has no cell.
      if (atFirstRow && filled == layout.width() + 1 && ROW_NAME.matcher(line.text()).lookingAt()) {
        layout = layout.shifted();
      }
      atFirstRow = false;
      return new Entry(cells, layout, fault(cells, filled));
    }
    return null;
  }

  private @Nullable String fault(Cells cells, int filled) {
    int size = cells.values().size();
    if (size == 0) {
      return "broken quoting";
    }
    if (size < layout.width() || filled > layout.width()) {
      return Text.plural(size, "cell") + " where the header has " + layout.width();
    }
    return cells.raw().indexOf('\0') < 0 ? null : "a zero byte, which is no text";
  }

  private @Nullable Line nextLine() throws IOException {
    Line line = lines.next();
    while (line != null && NO_DATA.matcher(line.text()).matches()) {
      line = lines.next();
    }
    return line;
  }

  /** Finds the usual ISO date without the cost of a pattern, which any other form then pays. */
  private static boolean hasDate(String text) {
    int dash = text.lastIndexOf('-');
    return (dash > 3 && text.charAt(dash - 3) == '-' && Character.isDigit(text.charAt(dash - 1)))
        || HAS_DATE.matcher(text).find();
  }

  private boolean isHeader(Line line) {
    return Field.namesIn(line.text(), delimiters) >= 3;
  }

  private char delimiterOf(Line line) {
    return delimiters
        .chars()
        .mapToObj(delimiter -> (char) delimiter)
        .max(
            Comparator.<Character>comparingLong(
                    delimiter -> Field.namesIn(line.text(), delimiter.toString()))
                .thenComparingInt(delimiter -> StringUtils.countMatches(line.text(), delimiter)))
        .orElseThrow();
  }

  private void readHeader(Line line) throws IOException {
    records = new Records(lines, delimiterOf(line));
    List<String> names = records.startingAt(line, Records.MAX_COLUMNS).values();
    layout = new Layout(names.isEmpty() ? List.of(line.text()) : names);
    atFirstRow = true;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
