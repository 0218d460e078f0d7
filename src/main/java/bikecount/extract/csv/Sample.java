package bikecount.extract.csv;

import bikecount.extract.csv.Lines.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Cuts some of a file's lines into rows, to see what shape they have. It reads no further line. */
final class Sample {
  private Sample() {}

  /** Empty rows are left out. A line whose quoting is broken is a row of one cell. */
  static List<SampleRow> rows(List<Line> lines, Records records) throws IOException {
    boolean wrapped = lines.stream().filter(line -> !line.isBlank()).allMatch(records::isWrapped);
    List<SampleRow> rows = new ArrayList<>();
    boolean afterBlank = false;
    int next = 0;
    while (next < lines.size()) {
      Line first = lines.get(next);
      Line whole = joined(lines, next, records);
      Cells cells;
      if (whole == null) {
        cells = new Cells(first.number(), first.text(), List.of(first.text()));
        next++;
      } else {
        cells = wrapped ? records.startingAt(whole, Records.ANY_WIDTH) : records.asWritten(whole);
        next += 1 + StringUtils.countMatches(whole.text(), '\n');
      }
      SampleRow row = SampleRow.of(cells, afterBlank);
      afterBlank = first.isBlank() || row.width() == 0;
      if (!afterBlank) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** A line with those that its quoted cells span, or null if its quotes never close. */
  private static @Nullable Line joined(List<Line> lines, int first, Records records) {
    Line joined = lines.get(first);
    int end = Math.min(lines.size(), first + 1 + Records.MAX_LINES);
    for (int next = first + 1; next < end && !records.endsOn(joined); next++) {
      String text = joined.text() + "\n" + lines.get(next).text();
      if (text.length() > Lines.MAX_LENGTH) {
        break;
      }
      joined = new Line(joined.number(), text, "\n");
    }
    return records.endsOn(joined) ? joined : null;
  }
}
