package bikecount.extract.csv;

import bikecount.extract.csv.Lines.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Finds a header by its names, for the files whose columns are known: the export and the notes. */
public final class HeaderFinder {
  private static final int MAX_TITLE_LINES = 200;

  /** A header's names, and what cuts the rows below it. */
  public record Header(Cells names, Records records) {}

  private final Lines lines;
  private final KnownNames known;
  private final String delimiters;

  /** Takes null where the delimiter is to be detected. */
  public HeaderFinder(Lines lines, KnownNames known, @Nullable Character delimiter) {
    this.lines = lines;
    this.known = known;
    this.delimiters = delimiter == null ? Records.DELIMITERS : delimiter.toString();
  }

  /** Reads the lines above the header, and leaves the next line to be read. */
  public List<Line> skipTitles() throws IOException {
    List<Line> titles = new ArrayList<>();
    for (Line line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
      if (isHeader(line) || titles.size() == MAX_TITLE_LINES) {
        lines.unread(line);
        break;
      }
      titles.add(line);
    }
    return titles;
  }

  public boolean isHeader(Line line) {
    return known.countIn(line.text(), delimiters) >= known.least();
  }

  /** Cuts a line at the delimiter that gives the most known names, or else the most cells. */
  public Header read(Line line) throws IOException {
    Comparator<Character> likelier =
        Comparator.<Character>comparingLong(one -> known.countIn(line.text(), one.toString()))
            .thenComparingInt(one -> StringUtils.countMatches(line.text(), one));
    char delimiter = delimiters.chars().mapToObj(one -> (char) one).max(likelier).orElseThrow();
    Records records = new Records(lines, delimiter);
    return new Header(records.startingAt(line, Records.ANY_WIDTH), records);
  }
}
