package bikecount.extract.csv;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import bikecount.extract.csv.Lines.Line;
import bikecount.model.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Any CSV file with a header, as people save it. Its encoding and its delimiter are detected. */
public final class CsvTable implements Closeable {
  private static final List<Character> DELIMITERS = List.of(';', '\t', '|', ',');
  private static final int LINES_TO_JUDGE_BY = 30;
  private static final Pattern NO_DATA = Pattern.compile("(?i)[\\h;,|]*|\"?sep=.\"?\\W*");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[-\\d.,/ ]*");

  /**
   * The file's start, if it is cut at this delimiter.
   *
   * @param fitting how many of the first lines then have as many cells as most rows
   */
  private record Cut(char delimiter, long headerLine, boolean rowNames, long fitting) {}

  private final Lines lines;
  private final Records records;
  private final char delimiter;
  private final List<String> header = new ArrayList<>();

  private CsvTable(Lines lines) throws IOException {
    this.lines = lines;
    List<Line> start = lines.peek(LINES_TO_JUDGE_BY).stream().filter(CsvTable::hasData).toList();
    if (start.isEmpty()) {
      throw new Unreadable("it is empty.\nName a CSV file with a header.");
    }
    // Where no delimiter gives a table, there is one column.
    Cut best = new Cut(';', start.get(0).number(), false, 0);
    for (char candidate : DELIMITERS) {
      Optional<Cut> cut = cut(start, candidate);
      best = cut.isPresent() && cut.get().fitting() > best.fitting() ? cut.get() : best;
    }
    delimiter = best.delimiter();
    records = new Records(lines, delimiter);
    Line line = requireNonNull(lines.next());
    while (line.number() < best.headerLine()) {
      line = requireNonNull(lines.next());
    }
    header.addAll(best.rowNames() ? List.of("") : List.of());
    Cells names = whole(records.startingAt(line, Records.MAX_COLUMNS));
    names
        .values()
        .subList(0, Values.filled(names.size(), names::get))
        .forEach(name -> header.add(name.strip()));
  }

  /** Reads up to the header. Closing the table closes the stream. */
  public static CsvTable open(InputStream file) throws IOException {
    try {
      return new CsvTable(Content.open(file, null, repair -> {}));
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  public char delimiter() {
    return delimiter;
  }

  public List<String> header() {
    return header;
  }

  /** The next row with a cell for each column, or null after the last. An empty cell is null. */
  public @Nullable List<@Nullable String> next() throws IOException {
    Line line = lines.next();
    while (line != null && !hasData(line)) {
      line = lines.next();
    }
    if (line == null) {
      return null;
    }
    Cells cells = whole(records.startingAt(line, header.size()));
    if (Values.filled(cells.size(), cells::get) > header.size()) {
      throw new Unreadable(
          "line %s has %s cells where the header has %s.\nMend that line."
              .formatted(cells.line(), cells.size(), header.size()));
    }
    List<@Nullable String> row = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      row.add(column < cells.size() ? Values.unwrapped(cells.get(column)) : null);
    }
    return row;
  }

  /** The header is the first line that is about as wide as most. Any line above it is a title. */
  private Optional<Cut> cut(List<Line> start, char candidate) throws IOException {
    Records cutter = new Records(lines, candidate);
    List<Cells> rows = new ArrayList<>();
    for (Line line : start) {
      if (cutter.endsOn(line)) {
        rows.add(cutter.startingAt(line, 1));
      }
    }
    Map<Integer, Long> widths =
        rows.stream().collect(groupingBy(Cells::size, TreeMap::new, Collectors.counting()));
    int usual =
        widths.entrySet().stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(0);
    return rows.stream()
        .filter(
            row ->
                usual > 1 && filled(row) > 1 && 2 * filled(row) > usual && row.size() >= usual - 1)
        .findFirst()
        // Under a title, a line with a number is a row, whose decimal comma passed for a delimiter.
        .filter(
            row ->
                row.line() == start.get(0).number()
                    || row.values().stream().noneMatch(NUMBER.asMatchPredicate()))
        .map(
            row ->
                new Cut(
                    candidate, row.line(), hasRowNames(row, rows), widths.getOrDefault(usual, 0L)));
  }

  /** R's write.table starts each row with a number for which the header has no cell. */
  private static boolean hasRowNames(Cells header, List<Cells> rows) {
    List<Cells> below = rows.stream().filter(row -> row.line() > header.line()).toList();
    return below.stream()
            .allMatch(row -> row.size() == header.size() + 1 && row.raw().matches("(?s)\"\\d+\".*"))
        && below.stream().anyMatch(row -> filled(row) > header.size());
  }

  private static int filled(Cells row) {
    return Values.filled(row.size(), row::get);
  }

  private static boolean hasData(Line line) {
    return !NO_DATA.matcher(line.text()).matches();
  }

  private static Cells whole(Cells cells) throws Unreadable {
    if (cells.size() == 0) {
      throw new Unreadable("line " + cells.line() + " has broken quoting.\nMend that line.");
    }
    return cells;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
