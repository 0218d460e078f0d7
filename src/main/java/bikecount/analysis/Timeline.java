package bikecount.analysis;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The dates of a grid: those that have a row, and those in short holes between them. All over this
 * package, a {@code day} is a place on this line. So the years between two exports cost nothing.
 */
final class Timeline {
  /** A whole number of weeks. */
  static final int YEAR = 364;

  static final int WEEK = 7;

  private final int[] numbers;
  private final DayOfWeek[] weekdays;

  /** Takes the dates that have a row, as days since 1970. */
  Timeline(BitSet stored) {
    BitSet dates = (BitSet) stored.clone();
    stored.stream()
        .filter(date -> !stored.get(date + 1, date + WEEK + 2).isEmpty())
        .forEach(date -> dates.set(date, stored.nextSetBit(date + 1)));
    numbers = dates.stream().toArray();
    weekdays = dates.stream().mapToObj(PublicHolidays::weekday).toArray(DayOfWeek[]::new);
  }

  int size() {
    return numbers.length;
  }

  IntStream days() {
    return IntStream.range(0, size());
  }

  /** Its date, in days since 1970. */
  int number(int day) {
    return numbers[day];
  }

  LocalDate date(int day) {
    return LocalDate.ofEpochDay(numbers[day]);
  }

  /** Sunday for a public holiday too. */
  DayOfWeek weekday(int day) {
    return weekdays[day];
  }

  /** 0 for a working day, 1 for a Saturday, and 2 for a Sunday or a public holiday. */
  int kind(int day) {
    return Math.max(0, weekdays[day].getValue() - 5);
  }

  /** The first day on or after the date of this number, or else the size. */
  int from(long number) {
    int found = Arrays.binarySearch(numbers, (int) number);
    return found < 0 ? -found - 1 : found;
  }

  /** The days at most so many dates away from the date of this number. */
  IntStream around(int number, int reach) {
    return IntStream.range(from(number - reach), from(number + reach + 1L));
  }

  /** A value for each day that fits the test, and NaN for the others. */
  double[] values(IntPredicate which, IntToDoubleFunction value) {
    double[] values = new double[size()];
    Arrays.setAll(values, day -> which.test(day) ? value.applyAsDouble(day) : Double.NaN);
    return values;
  }

  /** For each day, the median of the values from so many dates back to so many ahead. */
  double[] medians(double[] values, int back, int ahead) {
    double[] medians = new double[size()];
    Median window = new Median();
    for (int day = 0, oldest = 0, next = 0; day < size(); day++) {
      while (next < size() && numbers[next] <= numbers[day] + ahead) {
        window.add(values[next++]);
      }
      while (numbers[oldest] < numbers[day] - back) {
        window.remove(values[oldest++]);
      }
      medians[day] = window.value();
    }
    return medians;
  }
}
