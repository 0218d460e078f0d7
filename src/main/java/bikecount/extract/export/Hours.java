package bikecount.extract.export;

import bikecount.extract.csv.Cells;
import bikecount.extract.csv.Numbers;
import bikecount.extract.csv.Values;
import bikecount.model.DecimalMark;
import bikecount.model.Export;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The 24 hours of a row. */
final class Hours {
  /** Counts of this size can be added up without overflow. */
  private static final int MAX_BITS = 58;

  /** With -1 for an hour that is blank, negative or no whole number. */
  final int[] counts = new int[24];

  /** Bit n is set if hour n has no count. */
  int missing;

  int peakHour;
  long peakCount = -1;
  private long sum;
  private boolean allBlank = true;
  private int invalidHour;
  private @Nullable String invalidCell;

  private Hours() {}

  static Hours of(Cells row, int[] columns, @Nullable LocalDate day, Supplier<DecimalMark> mark) {
    Hours hours = new Hours();
    for (int hour = 0; hour < columns.length; hour++) {
      if (columns[hour] == HourColumns.ABSENT) {
        hours.counts[hour] = -1;
        continue;
      }
      hours.add(hour, hours.read(hour, row.get(columns[hour]), mark));
    }
    if (hours.missing != 0
        && day != null
        && Export.NANTES.getRules().getValidOffsets(day.atTime(2, 0)).isEmpty()) {
      // The clocks go forward, and there is no hour 02 to miss.
      hours.missing &= ~(1 << 2);
    }
    return hours;
  }

  /** The total of a layout that has none: in plain digits, or else marked as unreadable. */
  @Nullable String total() {
    if (invalidCell != null) {
      return Export.unreadable(invalidCell);
    }
    return allBlank ? null : Long.toString(sum);
  }

  /** Whether the hours have a sum, and it is another than this total in plain digits. */
  boolean contradict(@Nullable String total) {
    return total != null && invalidCell == null && !allBlank && !total.equals(Long.toString(sum));
  }

  /** Such as: hour 07 is "1.5". */
  @Nullable String invalid() {
    return invalidCell == null
        ? null
        : "hour " + Export.HOUR_NAMES.get(invalidHour) + " is " + Export.unreadable(invalidCell);
  }

  private long read(int hour, String text, Supplier<DecimalMark> mark) {
    String cell = Numbers.isDigits(text) ? text : Values.unwrapped(text);
    BigInteger whole = cell == null ? null : Numbers.whole(cell, mark);
    if (whole != null) {
      long count =
          whole.bitLength() < MAX_BITS ? whole.longValue() : (long) whole.signum() << MAX_BITS;
      allBlank = false;
      sum += count;
      return count;
    }
    if (cell != null && invalidCell == null) {
      invalidHour = hour;
      invalidCell = cell;
    }
    return -1;
  }

  private void add(int hour, long count) {
    counts[hour] = (int) Math.max(-1, Math.min(count, Integer.MAX_VALUE));
    if (count < 0) {
      missing |= 1 << hour;
    }
    if (count > peakCount) {
      peakHour = hour;
      peakCount = count;
    }
  }
}
