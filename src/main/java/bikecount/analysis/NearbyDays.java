package bikecount.analysis;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A loop's live days, weighed by how near and how alike they are to another day. */
final class NearbyDays {
  private static final int ON_EACH_SIDE = 56;

  // Against 1 for another working day, or another day off.
  private static final double SAME_WEEKDAY = 5;
  private static final double OTHER_KIND = 0.02;

  private final List<FillDay> live;
  private final DoubleUnaryOperator fading;
  private final int[] dates;
  private final DayOfWeek[] weekdays;

  /** A day's weight is divided by what the fading makes of its distance in days. */
  NearbyDays(List<FillDay> live, DoubleUnaryOperator fading) {
    this.live = live;
    this.fading = fading;
    dates = live.stream().mapToInt(day -> day.day).toArray();
    weekdays = live.stream().map(day -> PublicHolidays.weekday(day.day)).toArray(DayOfWeek[]::new);
  }

  /** The day's total as the other days tell it. Without an index, that is their weighted mean. */
  double expected(FillDay day) {
    DayOfWeek weekday = PublicHolidays.weekday(day.day);
    int found = Arrays.binarySearch(dates, day.day);
    int place = found < 0 ? -found - 1 : found;
    double totals = 0;
    double indexes = 0;
    double weights = 0;
    for (int i = Math.max(0, place - ON_EACH_SIDE);
        i < Math.min(dates.length, place + ON_EACH_SIDE);
        i++) {
      if (i != found) {
        double weight =
            alike(weekday, weekdays[i]) / fading.applyAsDouble(Math.abs(dates[i] - day.day));
        totals += weight * live.get(i).total;
        indexes += weight * live.get(i).index;
        weights += weight;
      }
    }
    return day.index == 0 ? totals / weights : day.index * totals / indexes;
  }

  private static double alike(DayOfWeek one, DayOfWeek other) {
    return one == other ? SAME_WEEKDAY : isOff(one) == isOff(other) ? 1 : OTHER_KIND;
  }

  private static boolean isOff(DayOfWeek day) {
    return day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY;
  }
}
