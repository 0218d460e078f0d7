package bikecount.extract.csv;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** R's write.table starts each row with a name, such as "1", for which the header has no cell. */
public final class RowNames {
  private static final Pattern ROW_NAME = Pattern.compile("\"\\d+\"");

  private RowNames() {}

  /**
   * Whether a table has them. Its first rows decide together, since one alone may have a stray
   * delimiter.
   *
   * @param width how many names the header has
   * @param fits whether a row is sound as it stands
   * @param fitsShifted whether it is known to be sound once its first cell is set aside
   */
  public static boolean areIn(
      List<Cells> rows, int width, Predicate<Cells> fits, Predicate<Cells> fitsShifted) {
    int votes = 0;
    for (Cells row : rows) {
      boolean overfull = row.filled() == width + 1;
      boolean startsWithName = overfull && ROW_NAME.matcher(row.raw()).lookingAt();
      boolean betterShifted = fitsShifted.test(row) && (overfull || !fits.test(row));
      if (startsWithName || betterShifted) {
        votes++;
      } else if (fits.test(row)) {
        votes--;
      }
    }
    return votes > 0;
  }
}
