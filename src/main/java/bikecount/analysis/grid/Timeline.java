package bikecount.analysis.grid;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The dates of a grid: those that have a row, and those in short holes between them. All over the
 * analysis, a {@code day} is an index on this line, and a {@code number} is a date in days since
 * 1970. So the years between two exports cost nothing.
 */
public final class Timeline {
  /** A whole number of weeks. */
  public static final int YEAR = 364;

  public static final int WEEK = 7;

  private final int[] numbers;
  private final DayOfWeek[] weekdays;
  private final DayKind[] kinds;

  /** Takes the numbers of the dates that have a row. */
  public Timeline(BitSet stored) {
    BitSet dates = withShortHoles(stored);
    numbers = dates.stream().toArray();
    weekdays = dates.stream().mapToObj(PublicHolidays::weekday).toArray(DayOfWeek[]::new);
    kinds = Stream.of(weekdays).map(DayKind::of).toArray(DayKind[]::new);
  }

  /** These dates, and those of any hole of up to a week between two of them. */
  public static BitSet withShortHoles(BitSet stored) {
    BitSet dates = (BitSet) stored.clone();
    for (int date : stored.stream().toArray()) {
      int next = stored.nextSetBit(date + 1);
      if (next >= 0 && next - date - 1 <= WEEK) {
        dates.set(date, next);
      }
    }
    return dates;
  }

  public int size() {
    return numbers.length;
  }

  public int lastDay() {
    return numbers.length - 1;
  }

  public IntStream days() {
    return IntStream.range(0, size());
  }

  public int number(int day) {
    return numbers[day];
  }

  public LocalDate date(int day) {
    return LocalDate.ofEpochDay(numbers[day]);
  }

  /** Sunday for a public holiday too. */
  public DayOfWeek weekday(int day) {
    return weekdays[day];
  }

  public DayKind kind(int day) {
    return kinds[day];
  }

  /** How many dates of the calendar lie between two days, without either. */
  public int datesBetween(int earlier, int later) {
    return numbers[later] - numbers[earlier] - 1;
  }

  /** The first day on or after the date of this number, or else the size. */
  public int from(long number) {
    int found = Arrays.binarySearch(numbers, (int) number);
    return found < 0 ? -found - 1 : found;
  }

  /** The days at most so many dates away from the date of this number. */
  public IntStream around(int number, int reach) {
    return IntStream.range(from(number - reach), from(number + reach + 1L));
  }

  /** The days that fit a test. */
  public BitSet where(IntPredicate test) {
    BitSet days = new BitSet();
    for (int day = 0; day < numbers.length; day++) {
      if (test.test(day)) {
        days.set(day);
      }
    }
    return days;
  }

  /** A value for each day. */
  public double[] values(IntToDoubleFunction value) {
    double[] values = new double[size()];
    Arrays.setAll(values, value);
    return values;
  }

  /** A value for each day that fits the test, and NaN for the others. */
  public double[] values(IntPredicate which, IntToDoubleFunction value) {
    double[] values = new double[size()];
    for (int day = 0; day < values.length; day++) {
      values[day] = which.test(day) ? value.applyAsDouble(day) : Double.NaN;
    }
    return values;
  }

  /** For each day, the median of the values from so many dates back to so many ahead. */
  public double[] medians(double[] values, int back, int ahead) {
    double[] medians = new double[size()];
    Median window = new Median();
    int oldest = 0;
    int next = 0;
    for (int day = 0; day < size(); day++) {
      while (next < size() && numbers[next] <= numbers[day] + ahead) {
        window.add(values[next]);
        next++;
      }
      while (numbers[oldest] < numbers[day] - back) {
        window.remove(values[oldest]);
        oldest++;
      }
      medians[day] = window.value();
    }
    return medians;
  }
}
