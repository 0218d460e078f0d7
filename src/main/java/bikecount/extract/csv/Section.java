package bikecount.extract.csv;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * In the first lines of a file: some rows without a number or a date, and the rows of data below
 * them.
 */
record Section(List<SampleRow> above, List<SampleRow> data) {
  private static final int ROWS_FOR_THE_WIDTH = 10;

  /** More lines than this are no titles. */
  private static final int FEW_LINES = 4;

  /** A new section starts with names above data of another shape. */
  static List<Section> in(List<SampleRow> rows) {
    List<Section> sections = new ArrayList<>();
    List<SampleRow> words = new ArrayList<>();
    for (SampleRow row : rows) {
      if (!row.isData()) {
        words.add(row);
        continue;
      }
      if (sections.isEmpty() || sections.get(sections.size() - 1).endsBefore(words, row)) {
        sections.add(new Section(List.copyOf(words), new ArrayList<>()));
      }
      sections.get(sections.size() - 1).data.add(row);
      words.clear();
    }
    return sections.isEmpty() ? List.of(new Section(words, List.of())) : sections;
  }

  private boolean endsBefore(List<SampleRow> words, SampleRow next) {
    boolean named =
        words.stream()
            .anyMatch(
                row -> row.hasOnlyNames() && !row.isComment() && 2 * row.width() > next.width());
    boolean headerAgain =
        words.stream()
            .anyMatch(row -> above.stream().anyMatch(upper -> upper.texts().equals(row.texts())));
    return named
        && !headerAgain
        && (next.clashesWith(data.get(data.size() - 1)) || above.isEmpty());
  }

  boolean hasNamesOf(Section other) {
    return !above.isEmpty()
        && !other.above.isEmpty()
        && lastAbove().texts().equals(other.lastAbove().texts());
  }

  /** Weather services put the place above their data, as one row that starts with a number. */
  boolean isAStationsPlace() {
    return data.size() == 1 && data.get(0).kinds().get(0) == SampleRow.Kind.NUMBER;
  }

  /** That of its first data or, in a table of words alone, of its last rows. */
  int width() {
    List<SampleRow> rows =
        data.isEmpty()
            ? above.subList(Math.max(0, above.size() - ROWS_FOR_THE_WIDTH), above.size())
            : data;
    return rows.stream().limit(ROWS_FOR_THE_WIDTH).mapToInt(SampleRow::width).max().orElseThrow();
  }

  /**
   * Of the rows that are about as wide as the data, the last is the header if it has only names and
   * the data have several values to name. Otherwise it is the first, and the others are rows.
   *
   * @param skipped gets the rows above the header that might have been it
   */
  @Nullable SampleRow header(List<SampleRow> skipped) {
    int width = width();
    List<SampleRow> wide =
        above.stream().filter(row -> row.isAboutAsWideAs(width) && !row.isProse()).toList();
    if (wide.isEmpty()) {
      // NumPy writes its header as a comment.
      return !above.isEmpty() && lastAbove().width() >= width ? lastAbove() : null;
    }
    List<SampleRow> rivals = widest(withoutTitles(wide), width);
    int header = 0;
    if (!data.isEmpty() && data.get(0).values() >= Math.min(2, width)) {
      header = lastWithOnlyNames(rivals);
    }
    rivals.subList(0, header).stream().filter(row -> row.width() > 1).forEach(skipped::add);
    return rivals.get(header);
  }

  /** A few lines above an empty one are titles. */
  private List<SampleRow> withoutTitles(List<SampleRow> rows) {
    if (data.isEmpty()) {
      return rows;
    }
    for (int i = Math.min(rows.size(), FEW_LINES) - 1; i > 0; i--) {
      if (rows.get(i).afterBlank() && rows.get(i).hasOnlyNames()) {
        return rows.subList(i, rows.size());
      }
    }
    return rows;
  }

  /** Those that have a cell for each column of the data, if any has. */
  private List<SampleRow> widest(List<SampleRow> rows, int width) {
    List<SampleRow> full = rows.stream().filter(row -> row.width() >= width).toList();
    return full.isEmpty() || data.isEmpty() ? rows : full;
  }

  private static int lastWithOnlyNames(List<SampleRow> rows) {
    int last = rows.size() - 1;
    while (last > 0 && !rows.get(last).hasOnlyNames()) {
      last--;
    }
    return last;
  }

  private SampleRow lastAbove() {
    return above.get(above.size() - 1);
  }
}
