package bikecount.analysis.estimates;

import static bikecount.analysis.grid.Timeline.WEEK;

import bikecount.analysis.grid.Loop;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells a loop's total on one day from its sound days, weighed by how near and how alike they are.
 */
final class NearbyDays {
  // Against 1 for another working day, or another day off.
  private static final double SAME_WEEKDAY = 3;
  private static final double OTHER_KIND = 0.1;

  private static final double MIN_HABIT = 0.01;

  /** Weekdays count from 0 for Monday, so those from this one on are days off. */
  private static final int SATURDAY = 5;

  private final Loop loop;
  private final double[] guide;
  private final Decay decay;
  private final int reach;

  // The days that may be used, and the date and the weekday of each.
  private final int[] days;
  private final int[] numbers;
  private final int[] weekdays;

  /** For each count of those days from the first on, the {@link #habits} that they show. */
  private final double[][] habitsSoFar;

  /**
   * Takes the days that may be used.
   *
   * @param guide what the loop's totals go up and down with, such as the city's busyness. It is
   *     zero where it is not known.
   * @param reach how many days ahead it may look
   */
  NearbyDays(Loop loop, BitSet basis, double[] guide, Decay decay, int reach) {
    this.loop = loop;
    this.guide = guide;
    this.decay = decay;
    this.reach = reach;
    days = basis.stream().filter(day -> guide[day] > 0).toArray();
    numbers = IntStream.of(days).map(loop.dates()::number).toArray();
    weekdays = IntStream.of(days).map(this::weekday).toArray();
    habitsSoFar = new double[days.length + 1][];
    double[] totals = new double[WEEK];
    double[] guides = new double[WEEK];
    habitsSoFar[0] = habits(totals, guides);
    for (int i = 0; i < days.length; i++) {
      totals[weekdays[i]] += loop.total(days[i]);
      guides[weekdays[i]] += guide[days[i]];
      habitsSoFar[i + 1] = habits(totals, guides);
    }
  }

  /**
   * The day's total as the other days tell it or, if there are none, this level times the guide.
   */
  double expected(int day, double level) {
    int date = loop.dates().number(day);
    int weekday = weekday(day);

    int end = countBefore(date + reach + 1);
    if (countBefore(date) == 0) {
      // A note can call all of a loop's first years wrong, so its first week is always in reach.
      end = Math.max(end, Math.min(days.length, WEEK));
    }
    double[] habits = habitsSoFar[end];
    double totals = 0;
    double usuals = 0;
    int farthest = distanceOfAWeekOfDays(date, end) + decay.span();
    int stop = Math.min(end, countBefore(date + farthest + 1));
    for (int i = countBefore(date - farthest); i < stop; i++) {
      if (numbers[i] != date) {
        double weight = likeness(weekday, weekdays[i]) * decay.weight(Math.abs(numbers[i] - date));
        totals += weight * loop.total(days[i]);
        usuals += weight * guide[days[i]] * habits[weekdays[i]];
      }
    }
    double size = usuals == 0 ? level : habits[weekday] * totals / usuals;
    return size * guide[day];
  }

  /**
   * How far from the date one must go for seven of the first so many days. The nearest alone will
   * not do: 0785 has one day, and a poor one, in the middle of an empty year.
   */
  private int distanceOfAWeekOfDays(int date, int end) {
    int before = countBefore(date) - 1;
    int after = countBefore(date + 1);
    int distance = 0;
    for (int found = 0; found < WEEK && (before >= 0 || after < end); found++) {
      int back = before < 0 ? Integer.MAX_VALUE : date - numbers[before];
      int ahead = after >= end ? Integer.MAX_VALUE : numbers[after] - date;
      distance = Math.min(back, ahead);
      if (back <= ahead) {
        before--;
      } else {
        after++;
      }
    }
    return distance;
  }

  private static double likeness(int weekday, int other) {
    if (weekday == other) {
      return SAME_WEEKDAY;
    }
    return (weekday < SATURDAY) == (other < SATURDAY) ? 1 : OTHER_KIND;
  }

  /**
   * How much more than its share of the guide the loop counts on each weekday. Takes the sums by
   * weekday.
   */
  private static double[] habits(double[] totals, double[] guides) {
    double allTotals = 0;
    double allGuides = 0;
    for (int weekday = 0; weekday < WEEK; weekday++) {
      allTotals += totals[weekday];
      allGuides += guides[weekday];
    }
    double[] habits = new double[WEEK];
    for (int weekday = 0; weekday < WEEK; weekday++) {
      double usual = guides[weekday] * allTotals / allGuides;
      habits[weekday] = usual > 0 ? Math.max(totals[weekday] / usual, MIN_HABIT) : 1;
    }
    return habits;
  }

  private int countBefore(int date) {
    int found = Arrays.binarySearch(numbers, date);
    return found < 0 ? -found - 1 : found;
  }

  private int weekday(int day) {
    return loop.dates().weekday(day).getValue() - 1;
  }
}
