package bikecount.extract.csv;

import bikecount.model.Unreadable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table in the first lines of a file whose columns can have any names. Data are the rows
 * with numbers or dates, and the header is a row of names above them. Titles, comments and a
 * smaller table may stand above that.
 */
final class TableFinder {
  private static final int FIRST_LOOK = 200;
  private static final int MOST_LINES = 10_000;

  private static final Pattern DATA = Pattern.compile("\\d[-/.]\\d\\d?[-/.]\\d|^\"?-?\\d+[.,]\\d");

  /**
   * Where the table is.
   *
   * @param first its header, or its first row if it has none
   * @param rowNames whether each row starts with a cell for which the header has no name
   * @param skipped the lines above it that might be taken for a header or for data
   */
  record Found(
      char delimiter,
      SampleRow first,
      int width,
      boolean hasHeader,
      boolean rowNames,
      List<SampleRow> skipped,
      List<SampleRow> data) {
    /** Cut at the wrong delimiter, a row of numbers can pass for words. */
    boolean hasNames() {
      return hasHeader && !DATA.matcher(first.cells().raw()).find();
    }

    long values() {
      return data.stream().mapToLong(SampleRow::values).sum();
    }
  }

  /** With the wrong delimiter, a decimal comma cuts rows that have no header to match. */
  private static final Comparator<Found> LIKELIER =
      Comparator.<Found, Boolean>comparing(found -> found.hasNames() && found.width() > 1)
          .thenComparing(found -> found.hasNames() && found.values() > 0)
          .thenComparing(found -> found.width() > 1)
          .thenComparingLong(Found::values)
          .thenComparingInt(Found::width);

  private TableFinder() {}

  static Found in(Lines lines) throws IOException {
    Found best;
    // Titles may be many, so the look goes on until it has seen some data.
    for (int count = FIRST_LOOK; ; count *= 4) {
      List<Lines.Line> start = lines.peek(count);
      best = null;
      for (char delimiter : Records.DELIMITERS.toCharArray()) {
        Found found = find(delimiter, cut(start, new Records(lines, delimiter)));
        best = found != null && (best == null || LIKELIER.compare(found, best) > 0) ? found : best;
      }
      if (start.size() < count
          || count > MOST_LINES
          || (best != null && best.data().size() >= FIRST_LOOK / 4)) {
        break;
      }
    }
    if (best == null) {
      throw new Unreadable("it is empty.\nName a CSV file with a header.");
    }
    return best;
  }

  /** The table whose header has these names, whatever their case. */
  static Found withNames(Lines lines, List<String> names) throws IOException {
    for (char delimiter : Records.DELIMITERS.toCharArray()) {
      for (SampleRow row : cut(lines.peek(FIRST_LOOK), new Records(lines, delimiter))) {
        if (names.stream()
            .allMatch(name -> row.texts().stream().anyMatch(name::equalsIgnoreCase))) {
          return new Found(delimiter, row, row.width(), true, false, List.of(), List.of());
        }
      }
    }
    throw new Unreadable(
        "it has no header with the columns " + String.join(" and ", names) + ".\nAdd one.");
  }

  static List<SampleRow> cut(List<Lines.Line> start, Records records) throws IOException {
    List<SampleRow> rows = new ArrayList<>();
    boolean afterBlank = false;
    for (int i = 0; i < start.size(); i++) {
      // A quoted cell may span lines.
      Lines.Line line = start.get(i);
      int last = i;
      while (!records.endsOn(line)
          && last + 1 < start.size()
          && last - i < Records.MAX_LINES
          && line.text().length() + start.get(last + 1).text().length() < Lines.MAX_LENGTH) {
        line = new Lines.Line(line.number(), line.text() + "\n" + start.get(++last).text(), "\n");
      }
      boolean whole = records.endsOn(line);
      Lines.Line own = start.get(i);
      SampleRow row =
          SampleRow.of(
              whole
                  ? records.startingAt(line, 1)
                  : new Cells(own.number(), own.text(), List.of(own.text())),
              afterBlank);
      afterBlank = own.isBlank() || row.width() == 0;
      rows.addAll(afterBlank ? List.of() : List.of(row));
      i = whole ? last : i;
    }
    return rows;
  }

  /**
   * The section with most data is the table, or the first of the downloads that it is joined to.
   */
  private static @Nullable Found find(char delimiter, List<SampleRow> rows) {
    if (rows.isEmpty()) {
      return null;
    }
    List<Section> sections = Section.in(rows);
    Section largest =
        sections.stream()
            .reduce((best, next) -> next.data().size() >= best.data().size() ? next : best)
            .orElseThrow();
    Section table = sections.stream().filter(largest::hasNamesOf).findFirst().orElse(largest);
    List<SampleRow> skipped = new ArrayList<>();
    // Weather services put the place above their data, as names and one row that starts with a
    // number.
    sections.subList(0, sections.indexOf(table)).stream()
        .filter(
            other ->
                other.data().size() > 1
                    || other.data().get(0).kinds().get(0) != SampleRow.Kind.NUMBER)
        .forEach(other -> skipped.add(other.data().get(0)));
    SampleRow header = table.header(skipped);
    if (header == null) {
      SampleRow first = table.data().isEmpty() ? table.above().get(0) : table.data().get(0);
      return new Found(delimiter, first, table.width(), false, false, skipped, table.data());
    }
    List<SampleRow> likeData =
        table.above().stream()
            .takeWhile(row -> !row.equals(header))
            .filter(row -> !row.isProse() && DATA.matcher(row.cells().raw()).find())
            .toList();
    // A title or two may have a date. More of them are rows that another delimiter would cut.
    skipped.addAll(likeData.size() > 2 ? likeData.subList(0, 1) : List.of());
    return new Found(
        delimiter,
        header,
        header.width(),
        true,
        hasRowNames(header, table.data()),
        skipped,
        table.data());
  }

  /** R's write.table starts each row with a number for which the header has no cell. */
  private static boolean hasRowNames(SampleRow header, List<SampleRow> data) {
    return data.stream()
            .allMatch(
                row ->
                    row.cells().size() == header.cells().size() + 1
                        && row.cells().raw().matches("(?s)\"\\d+\".*"))
        && data.stream().anyMatch(row -> row.width() > header.width());
  }
}
