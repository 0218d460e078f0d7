package bikecount.extract.csv;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of a file's first lines, cut at a delimiter, with what kind of value each cell is. */
record SampleRow(Cells cells, List<String> texts, List<Kind> kinds, boolean afterBlank) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[(\\[].*[)\\]]|.?[°%].?|[mck]m|[mk]/?[sh]|km/h|hpa|[wj]/c?m.?|deg\\w*|units?|unités?|iso"
              + " ?8601|[ajyd]{2,4}[-/]mm.*");
  private static final Pattern PROSE = Pattern.compile(".*(: |:$|\\.$).*");
  private static final Pattern CODE_OR_TIME = Pattern.compile("\\d+(:\\d\\d){0,2}");

  /** So many numbers in a row, each one more than the last, name columns. Years need only two. */
  private static final int LEAST_COUNTING = 7;

  enum Kind {
    EMPTY,
    WORD,
    NUMBER,
    DATE
  }

  static SampleRow of(Cells cells, boolean afterBlank) {
    List<String> texts =
        cells.values().subList(0, cells.filled()).stream()
            .map(cell -> requireNonNullElse(Values.unwrapped(cell), ""))
            .toList();
    return new SampleRow(cells, texts, texts.stream().map(SampleRow::kind).toList(), afterBlank);
  }

  /** How many cells it has, the empty ones at its end aside. */
  int width() {
    return texts.size();
  }

  boolean isAboutAsWideAs(int columns) {
    return 2 * width() > columns;
  }

  long values() {
    return kinds.stream().filter(kind -> kind == Kind.NUMBER || kind == Kind.DATE).count();
  }

  /** Whether it has a number or a date. Years or hours in a row are names. */
  boolean isData() {
    return values() > 0 && !isComment() && !countsUp();
  }

  boolean isComment() {
    return cells.raw().matches("(?s)\"?(#|//).*") && width() > 0 && kinds.get(0) == Kind.WORD;
  }

  /** Such as "Station: Nantes, France". */
  boolean isProse() {
    return isComment() || (width() > 0 && PROSE.matcher(texts.get(0)).matches());
  }

  /**
   * Whether each cell could name a column, and none is a unit. The first may be an index's, and
   * empty.
   */
  boolean hasOnlyNames() {
    return !isData()
        && IntStream.range(1, width()).noneMatch(i -> kinds.get(i) == Kind.EMPTY)
        && texts.stream().noneMatch(UNIT.asMatchPredicate());
  }

  /** Whether two rows of data cannot be of one table. */
  boolean clashesWith(SampleRow other) {
    if (cells.size() != other.cells.size()) {
      return true;
    }
    for (int i = 0; i < Math.min(width(), other.width()); i++) {
      boolean bothFilled = kinds.get(i) != Kind.EMPTY && other.kinds.get(i) != Kind.EMPTY;
      if (bothFilled && kinds.get(i) != other.kinds.get(i)) {
        return true;
      }
    }
    return false;
  }

  /** As in "town, 2023, 2024" or "date, 0, 1, 2" and so on. */
  private boolean countsUp() {
    if (!kinds.contains(Kind.WORD) || kinds.contains(Kind.DATE)) {
      return false;
    }
    List<String> numbers =
        IntStream.range(0, width())
            .filter(i -> kinds.get(i) == Kind.NUMBER)
            .mapToObj(texts::get)
            .toList();
    boolean years = numbers.stream().allMatch(number -> number.matches("(19|20)\\d\\d"));
    boolean small = numbers.stream().allMatch(number -> number.matches("\\d{1,4}"));
    if (!small || numbers.size() < (years ? 2 : LEAST_COUNTING)) {
      return false;
    }
    int first = Integer.parseInt(numbers.get(0));
    return IntStream.range(0, numbers.size())
        .allMatch(i -> Integer.parseInt(numbers.get(i)) == first + i);
  }

  private static Kind kind(String text) {
    if (text.isEmpty() || Spelling.isNoValue(text)) {
      return Kind.EMPTY;
    }
    Spelling spelling = Spelling.of(text);
    if (spelling.isDate()) {
      return Kind.DATE;
    }
    return spelling.isNumber() || CODE_OR_TIME.matcher(text).matches() ? Kind.NUMBER : Kind.WORD;
  }
}
