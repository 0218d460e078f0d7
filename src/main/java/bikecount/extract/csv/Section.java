package bikecount.extract.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
        && above
            .get(above.size() - 1)
            .texts()
            .equals(other.above.get(other.above.size() - 1).texts());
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
        above.stream()
            .filter(row -> 2 * row.width() > width && (row.width() > 1 || width == 1))
            .toList();
    List<SampleRow> fitting = wide.stream().filter(row -> !row.isProse()).toList();
    if (fitting.isEmpty()) {
      // NumPy writes its header as a comment.
      SampleRow last = above.isEmpty() ? null : above.get(above.size() - 1);
      return last != null && last.width() >= width ? last : null;
    }
    // A few lines above an empty one are titles.
    int first =
        IntStream.range(0, Math.min(fitting.size(), FEW_LINES))
            .filter(
                i ->
                    fitting.get(i).afterBlank() && fitting.get(i).hasOnlyNames() && !data.isEmpty())
            .max()
            .orElse(0);
    List<SampleRow> run = fitting.subList(first, fitting.size());
    List<SampleRow> full = run.stream().filter(row -> row.width() >= width).toList();
    List<SampleRow> rivals = full.isEmpty() || data.isEmpty() ? run : full;
    boolean severalValues = !data.isEmpty() && data.get(0).values() >= Math.min(2, width);
    SampleRow header =
        rivals.stream()
            .filter(row -> severalValues && row.hasOnlyNames())
            .reduce((upper, lower) -> lower)
            .orElse(rivals.get(0));
    rivals.stream()
        .takeWhile(row -> !row.equals(header))
        .filter(row -> row.width() > 1)
        .forEach(skipped::add);
    return header;
  }
}
