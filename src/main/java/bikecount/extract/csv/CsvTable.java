package bikecount.extract.csv;

import static java.util.Objects.requireNonNull;

import bikecount.extract.csv.Lines.Line;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Any CSV file with a header, as people save it. Its encoding and its delimiter are detected. */
public final class CsvTable implements Closeable {
  private static final int MOST_NOTES = 10;
  private static final int LINES_TO_JUDGE_BY = 20;

  /**
   * A row.
   *
   * @param cells one for each column. One that is empty, or stands for no value, is null.
   */
  public record Entry(Cells written, List<@Nullable String> cells) {
    public long number() {
      return written.line();
    }

    public String text() {
      return written.raw();
    }

    /** A cell as it was typed, even if it stands for no value. Empty for one of spaces alone. */
    public String typed(int column) {
      return column < written.size() ? Values.trimmed(written.get(column)) : "";
    }
  }

  private final Lines lines;
  private final Records records;
  private final TableFinder.Found found;
  private final List<String> header;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> titles = new HashSet<>();

  private boolean ended;

  private CsvTable(InputStream file, List<String> needed) throws IOException {
    lines = Content.open(file, null, padding -> {});
    found = needed.isEmpty() ? TableFinder.byShape(lines) : TableFinder.byNames(lines, needed);
    records = new Records(lines, found.delimiter());
    skipTitles();
    header = ColumnName.unique(names(found.first()));
  }

  private void skipTitles() throws IOException {
    long firstLine = found.first().cells().line();
    for (SampleRow row : found.skipped()) {
      if (row.isData()) {
        note(
            row.cells(),
            "starts another table, which was left out for the one on line " + firstLine);
      } else {
        note(row.cells(), "was taken for a title");
      }
    }
    while (lines.peek(1).get(0).number() < firstLine) {
      titles.add(requireNonNull(lines.next()).text());
    }
  }

  /** Reads the header, if the table's first row is one. */
  private List<String> names(SampleRow first) throws IOException {
    if (!found.hasHeader() && first.isData()) {
      // A name and a number, as in "Town;2024", may be a header after all.
      if (first.values() > 1 || first.kinds().get(0) != SampleRow.Kind.WORD) {
        note(
            first.cells(),
            "is data, so the file has no header. Its columns are named _c0, _c1 and so on");
        return Collections.nCopies(found.width(), "");
      }
      note(first.cells(), "looks like data, and was taken for the header");
    } else if (first.isProse() && first.cells().raw().matches("(?s).*(:|#|//) .*")) {
      note(first.cells(), "looks like a title or a comment, and was taken for the header");
    }
    List<String> names = new ArrayList<>();
    if (found.rowNames()) {
      names.add("");
    }
    Cells written = read(requireNonNull(lines.next()), first.cells().size());
    written.values().stream().limit(first.width()).map(String::strip).forEach(names::add);
    return names;
  }

  /**
   * Reads up to the header, which has any names that are needed. Closing the table closes the
   * stream.
   */
  public static CsvTable open(InputStream file, String... needed) throws IOException {
    try {
      return new CsvTable(file, List.of(needed));
    } catch (IOException e) {
      file.close();
      throw e instanceof Unreadable unreadable ? unreadable.withoutOptions() : e;
    }
  }

  public char delimiter() {
    return found.delimiter();
  }

  /** No two names are the same, whatever their case. */
  public List<String> header() {
    return header;
  }

  /** What was skipped or guessed so far in the file of this name. */
  public List<String> warnings(String file) {
    return notes.stream().map(note -> "In " + file + ", " + note + ".").toList();
  }

  /** The next row, or null after the last. */
  public @Nullable Entry next() throws IOException {
    try {
      boolean afterBlank = false;
      while (!ended) {
        Line line = lines.next();
        if (line == null) {
          break;
        }
        Cells cells = line.isBlank() ? null : read(line, header.size());
        if (cells == null || cells.filled() == 0) {
          afterBlank = true;
        } else if (isRow(cells, afterBlank)) {
          return entry(cells);
        }
      }
      return null;
    } catch (Unreadable e) {
      throw e.withoutOptions();
    }
  }

  private boolean isRow(Cells cells, boolean afterBlank) throws IOException {
    SampleRow names = found.first();
    boolean likeHeader =
        found.hasHeader() && cells.get(0).strip().equals(names.cells().get(0).strip());
    // Joined downloads have their titles and their header each.
    boolean titleAgain = titles.contains(cells.raw()) && !fits(SampleRow.of(cells, false));
    boolean headerAgain = likeHeader && SampleRow.of(cells, false).texts().equals(names.texts());
    if (titleAgain || headerAgain) {
      return false;
    }
    if (cells.raw().startsWith("# ")) {
      note(cells, "was left out, as a comment");
      return false;
    }
    if (!found.data().isEmpty()
        && (afterBlank || likeHeader)
        && endsTheTable(SampleRow.of(cells, afterBlank))) {
      note(
          cells,
          "starts another table or a note, so the file was read only from line %s up to there"
              .formatted(names.cells().line()));
      ended = true;
      return false;
    }
    return true;
  }

  /**
   * A row of words ends the table if the data below it have another shape. With no data below, it
   * does so unless it has a cell for each column.
   */
  private boolean endsTheTable(SampleRow row) throws IOException {
    if (!row.hasOnlyNames() || !row.clashesWith(found.data().get(0))) {
      return false;
    }
    List<SampleRow> below =
        Sample.rows(lines.peek(LINES_TO_JUDGE_BY), records).stream()
            .filter(SampleRow::isData)
            .toList();
    return below.isEmpty() ? row.width() != header.size() : below.stream().noneMatch(this::fits);
  }

  private boolean fits(SampleRow row) {
    return row.isData() && !found.data().isEmpty() && !row.clashesWith(found.data().get(0));
  }

  private Entry entry(Cells cells) throws Unreadable {
    if (cells.filled() > header.size()) {
      throw new Unreadable(
          "line %s has %s cells where the header has %s.\nMend that line."
              .formatted(cells.line(), cells.size(), header.size()));
    }
    List<@Nullable String> row = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      row.add(column < cells.size() ? Values.unwrapped(cells.get(column)) : null);
    }
    // Among words a dash is text, but a row of nothing else has no value.
    boolean empty =
        !found.data().isEmpty()
            && row.stream().allMatch(cell -> cell == null || Spelling.isNoValue(cell));
    return new Entry(cells, empty ? Collections.nCopies(row.size(), null) : row);
  }

  private Cells read(Line line, int width) throws IOException {

    Cells cells = records.startingAt(line, width);
    if (cells.size() == 0) {
      throw new Unreadable("line " + cells.line() + " has broken quoting.\nMend that line.");
    }
    return cells;
  }

  private void note(Cells row, String what) {
    if (notes.size() < MOST_NOTES || what.startsWith("starts another")) {
      notes.add("line %s (%s) %s".formatted(row.line(), Text.quoted(row.raw()), what));
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
