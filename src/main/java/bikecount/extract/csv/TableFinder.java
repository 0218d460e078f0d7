package bikecount.extract.csv;

import bikecount.model.Unreadable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the table in the first lines of a file. Where its columns can have any names, data are the
 * rows with numbers or dates, and the header is a row of names above them. Titles, comments and a
 * smaller table may stand above that.
 */
final class TableFinder {
  private static final int FIRST_LOOK = 200;
  private static final int MOST_LINES = 10_000;
  private static final int ENOUGH_DATA = 50;

  /** A title or two may have a date. More of them are rows that another delimiter would cut. */
  private static final int MOST_DATED_TITLES = 2;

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

  /** Titles may be many, so the look goes on until it has seen some data. */
  static Found byShape(Lines lines) throws IOException {
    for (int count = FIRST_LOOK; ; count *= 4) {
      List<Lines.Line> start = lines.peek(count);
      Optional<Found> best = likeliest(start, lines);
      boolean sawEnough = best.isPresent() && best.get().data().size() >= ENOUGH_DATA;
      if (sawEnough || start.size() < count || count > MOST_LINES) {
        return best.orElseThrow(
            () -> new Unreadable("it is empty.\nName a CSV file with a header."));
      }
    }
  }

  /** The table whose header has all these names, whatever their case. */
  static Found byNames(Lines lines, List<String> names) throws IOException {
    HeaderFinder finder = new HeaderFinder(lines, KnownNames.allOf(names), null);
    finder.skipTitles();
    List<Lines.Line> next = lines.peek(1);
    if (next.isEmpty() || !finder.isHeader(next.get(0))) {
      throw new Unreadable(
          "it has no header with the columns " + String.join(" and ", names) + ".\nAdd one.");
    }
    HeaderFinder.Header header = finder.read(next.get(0));
    SampleRow row = SampleRow.of(header.names(), false);
    return new Found(
        header.records().delimiter(), row, row.width(), true, false, List.of(), List.of());
  }

  private static Optional<Found> likeliest(List<Lines.Line> start, Lines lines) throws IOException {
    List<Found> readings = new ArrayList<>();
    for (char delimiter : Records.DELIMITERS.toCharArray()) {
      List<SampleRow> rows = Sample.rows(start, new Records(lines, delimiter));
      if (!rows.isEmpty()) {
        readings.add(find(delimiter, rows));
      }
    }
    return readings.stream().max(LIKELIER);
  }

  private static Found find(char delimiter, List<SampleRow> rows) {
    List<Section> sections = Section.in(rows);
    Section table = table(sections);
    List<SampleRow> skipped = new ArrayList<>();
    for (Section above : sections.subList(0, sections.indexOf(table))) {
      if (!above.isAStationsPlace()) {
        skipped.add(above.data().get(0));
      }
    }
    SampleRow header = table.header(skipped);
    if (header == null) {
      SampleRow first = table.data().isEmpty() ? table.above().get(0) : table.data().get(0);
      return new Found(delimiter, first, table.width(), false, false, skipped, table.data());
    }
    List<SampleRow> datedTitles =
        table.above().stream()
            .takeWhile(row -> !row.equals(header))
            .filter(row -> !row.isProse() && DATA.matcher(row.cells().raw()).find())
            .toList();
    if (datedTitles.size() > MOST_DATED_TITLES) {
      skipped.add(datedTitles.get(0));
    }
    boolean rowNames = hasRowNames(header, table.data());
    return new Found(delimiter, header, header.width(), true, rowNames, skipped, table.data());
  }

  /** The section with most data, or the first of the downloads that it is joined to. */
  private static Section table(List<Section> sections) {
    Section largest = sections.get(0);
    for (Section section : sections) {
      if (section.data().size() >= largest.data().size()) {
        largest = section;
      }
    }
    return sections.stream().filter(largest::hasNamesOf).findFirst().orElse(largest);
  }

  /** With unknown columns, only a row's width shows whether it is sound. */
  private static boolean hasRowNames(SampleRow header, List<SampleRow> data) {
    int width = header.cells().size();
    List<Cells> rows = data.stream().map(SampleRow::cells).toList();
    return RowNames.areIn(rows, width, row -> row.size() <= width, row -> false);
  }
}
