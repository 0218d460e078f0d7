package bikecount.extract.export;

import bikecount.extract.csv.Cells;
import bikecount.extract.csv.HeaderFinder;
import bikecount.extract.csv.Lines;
import bikecount.extract.csv.Lines.Line;
import bikecount.extract.csv.Records;
import bikecount.extract.csv.RowNames;
import bikecount.extract.csv.Values;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import org.apache.commons.lang3.CharUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Walks through a file's data rows, past titles, headers and empty rows. */
final class DataRows implements Closeable {

  private static final int ROWS_TO_JUDGE_BY = 10;
  private static final Pattern HAS_DATE = Pattern.compile("\\d[-/.]\\d{1,2}[-/.]\\d");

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
  private final HeaderFinder headers;
  private Records records;
  private Layout layout;
  private boolean atFirstRow = true;

  private DataRows(Lines lines, HeaderFinder headers, HeaderFinder.Header header)
      throws Unreadable {
    this.lines = lines;
    this.headers = headers;
    records = header.records();
    layout = Layout.of(header.names());
  }

  /** Reads up to the header, and refuses a file that has none. */
  static DataRows open(Lines lines, @Nullable Character delimiter) throws IOException {
    HeaderFinder headers = new HeaderFinder(lines, Field.HEADER, delimiter);
    List<Line> titles = headers.skipTitles();
    Line line = lines.next();
    if (line == null || !headers.isHeader(line)) {
      if (titles.isEmpty()) {
        throw new Unreadable("it is empty.\nDownload it again.");
      }
      // The first line then gives the refusal its "columns found".
      line = titles.get(0);
    }
    DataRows rows = new DataRows(lines, headers, headers.read(line));
    for (Line title : titles) {
      rows.requireNoRow(title);
    }
    return rows;
  }

  /** A sort in a spreadsheet may move the header down among the rows. */
  private void requireNoRow(Line title) throws Unreadable {
    String[] cells =
        StringUtils.splitPreserveAllTokens(title.text(), Records.DELIMITERS + records.delimiter());
    if (Values.filled(List.of(cells)) > layout.width() / 2
        && HAS_DATE.matcher(title.text()).find()) {
      throw new Unreadable(
          "line " + title.number() + " is a row above the header.\nMove the header to the top.");
    }
  }

  /**
   * The next data row that starts on a wanted line, or null after the last. Other lines are read
   * only as far as they bear on the rows after them: for a header, or a quote that spans lines.
   */
  @Nullable Entry next(LongPredicate wanted) throws IOException {
    for (Line line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
      // Joined downloads have a header each. A line with a date is a row, and the test is quick.
      if (!hasDate(line.text()) && headers.isHeader(line)) {
        HeaderFinder.Header header = headers.read(line);
        records = header.records();
        layout = Layout.of(header.names());
        atFirstRow = true;
      } else if (wanted.test(line.number()) || atFirstRow || !records.endsOn(line)) {
        Entry entry = entry(line);
        if (entry != null && wanted.test(line.number())) {
          return entry;
        }
      }
    }
    return null;
  }

  private @Nullable Entry entry(Line line) throws IOException {
    Cells cells = records.startingAt(line, layout.width());
    int filled = cells.filled();
    if (filled == 0 && cells.size() > 0) {
      return null;
    }
    if (atFirstRow && cells.size() > layout.width() && hasRowNames(cells)) {
      layout = layout.shifted();
    }
    atFirstRow = false;
    // A closing quote shows that the cell is whole.
    return new Entry(
        cells, layout, fault(cells, filled), line.end().isEmpty() && !line.text().endsWith("\""));
  }

  private boolean hasRowNames(Cells first) throws IOException {
    List<Cells> rows = new ArrayList<>(List.of(first));
    for (Line line : lines.peek(ROWS_TO_JUDGE_BY)) {
      if (records.endsOn(line)) {
        rows.add(records.startingAt(line, layout.width()));
      }
    }
    return RowNames.areIn(rows, layout.width(), layout::fits, layout.shifted()::fits);
  }

  private @Nullable String fault(Cells cells, int filled) {
    int width = layout.width();
    if (cells.size() == 0) {
      return "broken quoting";
    }
    // A row may leave out its last cells if they are ignored, and the others are in their places.
    if ((cells.size() < width && !layout.hasDateInPlace(cells)) || filled > width) {
      return Text.plural(cells.size(), "cell") + " where the header has " + width;
    }
    if (cells.raw().indexOf('\0') >= 0) {
      return "a zero byte, which is no text";
    }
    return cells.raw().indexOf('\u001A') < 0 ? null : "an end-of-file mark within the row";
  }

  /** Finds the usual ISO date without the cost of a pattern, which any other form then pays. */
  private static boolean hasDate(String text) {
    int dash = text.lastIndexOf('-');
    return (dash >= 3
            && text.charAt(dash - 3) == '-'
            && CharUtils.isAsciiNumeric(text.charAt(dash - 1)))
        || HAS_DATE.matcher(text).find();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
