package bikecount.extract.csv;

import java.util.List;
import java.util.stream.IntStream;

/** A record, from its first line on. A cell becomes a string only when it is asked for. */
public final class Cells {
  private final long line;
  private final String raw;
  private final String text;
  private final int[] ends;

  /** In the text, each cell starts one character after the end of the last. */
  Cells(long line, String raw, String text, int[] ends) {
    this.line = line;
    this.raw = raw;
    this.text = text;
    this.ends = ends;
  }

  static Cells of(long line, String raw, List<String> values) {
    int[] ends = new int[values.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = (i == 0 ? 0 : ends[i - 1] + 1) + values.get(i).length();
    }
    return new Cells(line, raw, String.join("\n", values), ends);
  }

  public long line() {
    return line;
  }

  /** The record as the file has it. */
  public String raw() {
    return raw;
  }

  /** Zero if the record's quoting is broken. */
  public int size() {
    return ends.length;
  }

  public String get(int cell) {
    return text.substring(start(cell), ends[cell]);
  }

  public List<String> values() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  /** The value of a cell of one to nine plain digits, and -1 of any other. */
  public int digits(int cell) {
    int start = start(cell);
    int end = ends[cell];
    if (end == start || end - start > 9) {
      return -1;
    }
    int value = 0;
    for (int i = start; i < end; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  private int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1] + 1;
  }
}
