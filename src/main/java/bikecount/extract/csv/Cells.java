package bikecount.extract.csv;

import java.util.List;

/**
 * A record, from its first line on.
 *
 * @param raw as the file has it
 * @param values none if its quoting is broken
 */
public record Cells(long line, String raw, List<String> values) {
  public int size() {
    return values.size();
  }

  public String get(int cell) {
    return values.get(cell);
  }

  /** How many cells there are, the blank ones at the end aside. */
  public int filled() {
    return Values.filled(values);
  }
}
