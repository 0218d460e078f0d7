package bikecount.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells a loop's total on one day from its sound days, weighed by how near and how alike they are.
 */
final class NearbyDays {
  private static final int ON_EACH_SIDE = 56;

  // Against 1 for another working day, or another day off.
  private static final double SAME_WEEKDAY = 3;
  private static final double OTHER_KIND = 0.1;

  private static final double MIN_HABIT = 0.01;

  private final Loop loop;
  private final double[] guide;
  private final int reach;
  private final int power;
  private final int[] days;
  private final int[] numbers;
  private final int[] weekdays;

  // For each weekday, the sums over the days before each place.
  private final double[][] totalsSoFar;
  private final double[][] guideSoFar;

  /**
   * Takes the days that may be used.
   *
   * @param guide what the loop's totals go up and down with, such as the city's busyness. It is
   *     zero where it is not known.
   * @param power 0, 1 or 2: about that of the distance in days by which a day's weight is divided
   * @param reach how many days ahead it may look
   */
  NearbyDays(Loop loop, BitSet basis, double[] guide, int power, int reach) {
    this.loop = loop;
    this.guide = guide;
    this.reach = reach;
    this.power = power;
    days = basis.stream().filter(day -> guide[day] > 0).toArray();
    numbers = IntStream.of(days).map(loop.dates()::number).toArray();
    weekdays = IntStream.of(days).map(this::weekday).toArray();
    totalsSoFar = new double[7][days.length + 1];
    guideSoFar = new double[7][days.length + 1];
    for (int weekday = 0; weekday < 7; weekday++) {
      for (int i = 0; i < days.length; i++) {
        boolean fits = weekdays[i] == weekday;
        totalsSoFar[weekday][i + 1] = totalsSoFar[weekday][i] + (fits ? loop.total(days[i]) : 0);
        guideSoFar[weekday][i + 1] = guideSoFar[weekday][i] + (fits ? guide[days[i]] : 0);
      }
    }
  }

  /**
   * The day's total as the other days tell it or, if there are none, this level times the guide.
   */
  double expected(int day, double level) {
    int date = loop.dates().number(day);
    int weekday = weekday(day);
    int place = placeOf(date);
    // A note can call all of a loop's first years wrong.
    int end =
        Math.max(placeOf(date + reach + 1), place == 0 ? Math.min(days.length, Timeline.WEEK) : 0);
    double[] habits = habits(end);
    double totals = 0;
    double usuals = 0;
    for (int i = Math.max(0, place - ON_EACH_SIDE); i < Math.min(end, place + ON_EACH_SIDE); i++) {
      double distance = Math.abs(numbers[i] - date);
      if (distance > 0) {
        double alike =
            weekday == weekdays[i]
                ? SAME_WEEKDAY
                : (weekday < 5) == (weekdays[i] < 5) ? 1 : OTHER_KIND;
        double weight =
            alike / (power == 0 ? 1 : power == 1 ? distance : (distance + 1) * (distance + 1));
        totals += weight * loop.total(days[i]);
        usuals += weight * guide[days[i]] * habits[weekdays[i]];
      }
    }
    return (usuals == 0 ? level : habits[weekday] * totals / usuals) * guide[day];
  }

  /**
   * How much more than its share of the guide the loop counts on each weekday, up to this place.
   */
  private double[] habits(int end) {
    double totals = 0;
    double guides = 0;
    for (int weekday = 0; weekday < 7; weekday++) {
      totals += totalsSoFar[weekday][end];
      guides += guideSoFar[weekday][end];
    }
    double[] habits = new double[7];
    for (int weekday = 0; weekday < 7; weekday++) {
      double usual = guideSoFar[weekday][end] * totals / guides;
      habits[weekday] = usual > 0 ? Math.max(totalsSoFar[weekday][end] / usual, MIN_HABIT) : 1;
    }
    return habits;
  }

  private int placeOf(int date) {
    int found = Arrays.binarySearch(numbers, date);
    return found < 0 ? -found - 1 : found;
  }

  /** From 0 for Monday. */
  private int weekday(int day) {
    return loop.dates().weekday(day).getValue() - 1;
  }
}
