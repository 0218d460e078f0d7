package bikecount.extract;

import bikecount.extract.csv.Cells;
import bikecount.extract.csv.Lines;
import bikecount.extract.csv.Lines.Line;
import bikecount.extract.csv.Records;
import bikecount.extract.csv.Values;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import org.apache.commons.lang3.CharUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Walks through a file's data rows, past titles, headers and empty rows. */
final class DataRows implements Closeable {
  private static final int MAX_TITLE_LINES = 100;
  private static final int ROWS_TO_JUDGE_BY = 10;
  private static final Pattern HAS_DATE = Pattern.compile("\\d[-/.]\\d{1,2}[-/.]\\d");
  private static final Pattern ROW_NAME = Pattern.compile("\"\\d+\"");

  /**
   * A data row, with its layout. With a fault, its cells mean nothing.
   *
   * @param unended whether the file ends in it, without a line break
   */
  record Entry(Cells cells, Layout layout, @Nullable String fault, boolean unended) {
    @Nullable String cell(Field field) {
      return fault == null ? layout.cell(cells, field) : null;
    }
  }

  private final Lines lines;
  private final String delimiters;
  private Header header;
  private boolean atFirstRow = true;

  /** How the rows under a header are cut, and what their cells are. */
  private record Header(Records records, Layout layout) {}

  private DataRows(Lines lines, String delimiters, Header header) {
    this.lines = lines;
    this.delimiters = delimiters;
    this.header = header;
  }

  /** Reads up to the header, and refuses a file that has none. */
  static DataRows open(Lines lines, @Nullable Character delimiter) throws IOException {
    String delimiters = delimiter == null ? Records.DELIMITERS : delimiter.toString();
    List<Line> above = new ArrayList<>();
    Line line = nextLine(lines);
    while (line != null && !isHeader(line, delimiters) && above.size() < MAX_TITLE_LINES) {
      above.add(line);
      line = nextLine(lines);
    }
    if (line == null && above.isEmpty()) {
      throw new Unreadable("it is empty.\nDownload it again.");
    }
    // Without a header, the first line gives the refusal its "columns found".
    Header header =
        header(lines, line != null && isHeader(line, delimiters) ? line : above.get(0), delimiters);
    for (Line title : above) {
      String[] cells = StringUtils.splitPreserveAllTokens(title.text(), delimiters);
      if (Values.filled(List.of(cells)) > header.layout().width() / 2
          && HAS_DATE.matcher(title.text()).find()) {
        throw new Unreadable(
            "line " + title.number() + " is a row above the header.\nMove the header to the top.");
      }
    }
    return new DataRows(lines, delimiters, header);
  }

  /**
   * The next data row that starts on a wanted line, or null after the last. Other lines are read
   * only as far as they bear on the rows after them: for a header, or a quote that spans lines.
   */
  @Nullable Entry next(LongPredicate wanted) throws IOException {
    for (Line line = nextLine(lines); line != null; line = nextLine(lines)) {
      // Joined downloads have a header each. A line with a date is a row, and the test is quick.
      if (!hasDate(line.text()) && isHeader(line, delimiters)) {
        header = header(lines, line, delimiters);
        atFirstRow = true;
      } else if (wanted.test(line.number()) || atFirstRow || !header.records().endsOn(line)) {
        Entry entry = entry(line);
        if (entry != null && wanted.test(line.number())) {
          return entry;
        }
      }
    }
    return null;
  }

  private @Nullable Entry entry(Line line) throws IOException {
    Cells cells = header.records().startingAt(line, header.layout().width());
    int filled = cells.filled();
    if (filled == 0 && cells.size() > 0) {
      return null;
    }
    if (atFirstRow && cells.size() > header.layout().width() && hasRowNames(cells)) {
      header = new Header(header.records(), header.layout().shifted());
    }
    atFirstRow = false;
    // A closing quote shows that the cell is whole.
    return new Entry(
        cells,
        header.layout(),
        fault(cells, filled),
        line.end().isEmpty() && !line.text().endsWith("\""));
  }

  /**
   * R's write.table starts each row with a name for which the header has no cell. The first rows
   * decide together, since one alone may have a stray delimiter.
   */
  private boolean hasRowNames(Cells first) throws IOException {
    Layout layout = header.layout();
    Layout shifted = layout.shifted();
    List<Cells> rows = new ArrayList<>(List.of(first));
    for (Line line : lines.peek(ROWS_TO_JUDGE_BY)) {
      if (header.records().endsOn(line)) {
        rows.add(header.records().startingAt(line, layout.width()));
      }
    }
    int votes = 0;
    for (Cells row : rows) {
      boolean overfull = row.filled() == shifted.width();
      boolean named =
          (overfull && ROW_NAME.matcher(row.raw()).lookingAt())
              || (shifted.fits(row) && (overfull || !layout.fits(row)));
      votes += named ? 1 : layout.fits(row) ? -1 : 0;
    }
    return votes > 0;
  }

  private @Nullable String fault(Cells cells, int filled) {
    int width = header.layout().width();
    if (cells.size() == 0) {
      return "broken quoting";
    }
    // A row may leave out its last cells if they are ignored, and the others are in their places.
    if ((cells.size() < width && !header.layout().hasDateInPlace(cells)) || filled > width) {
      return Text.plural(cells.size(), "cell") + " where the header has " + width;
    }
    if (cells.raw().indexOf('\0') >= 0) {
      return "a zero byte, which is no text";
    }
    return cells.raw().indexOf('\u001A') < 0 ? null : "an end-of-file mark within the row";
  }

  private static @Nullable Line nextLine(Lines lines) throws IOException {
    Line line = lines.next();
    while (line != null && line.isBlank()) {
      line = lines.next();
    }
    return line;
  }

  /** Finds the usual ISO date without the cost of a pattern, which any other form then pays. */
  private static boolean hasDate(String text) {
    int dash = text.lastIndexOf('-');
    return (dash >= 3
            && text.charAt(dash - 3) == '-'
            && CharUtils.isAsciiNumeric(text.charAt(dash - 1)))
        || HAS_DATE.matcher(text).find();
  }

  private static boolean isHeader(Line line, String delimiters) {
    return Field.namesIn(line.text(), delimiters) >= 3;
  }

  private static Header header(Lines lines, Line line, String delimiters) throws IOException {
    char delimiter =
        delimiters
            .chars()
            .mapToObj(one -> (char) one)
            .max(
                Comparator.<Character>comparingLong(
                        one -> Field.namesIn(line.text(), one.toString()))
                    .thenComparingInt(one -> StringUtils.countMatches(line.text(), one)))
            .orElseThrow();
    Records records = new Records(lines, delimiter);
    List<String> names = records.startingAt(line, Records.MAX_COLUMNS).values();
    return new Header(records, Layout.of(names.isEmpty() ? List.of(line.text()) : names));
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
