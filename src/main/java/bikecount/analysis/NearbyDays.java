package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells a loop's total on one day from its live days, weighed by how near and how alike they are.
 */
final class NearbyDays {
  private static final int ON_EACH_SIDE = 56;

  // Against 1 for another working day, or another day off.
  private static final double SAME_WEEKDAY = 3;
  private static final double OTHER_KIND = 0.1;

  private static final double MIN_HABIT = 0.01;

  private final List<FillDay> live;
  private final ToDoubleFunction<FillDay> index;
  private final DoubleUnaryOperator fading;
  private final int[] dates;
  private final DayOfWeek[] weekdays;

  /** How much more than its share of the index the loop counts on each weekday. */
  private final Map<DayOfWeek, Double> habits = new EnumMap<>(DayOfWeek.class);

  /**
   * Takes a loop's live days, in order.
   *
   * @param index how busy a day is
   * @param fading turns a distance in days into what a day's weight is divided by
   */
  NearbyDays(List<FillDay> live, ToDoubleFunction<FillDay> index, DoubleUnaryOperator fading) {
    this.live = live;
    this.index = index;
    this.fading = fading;
    dates = live.stream().mapToInt(day -> day.day).toArray();
    weekdays = live.stream().map(day -> PublicHolidays.weekday(day.day)).toArray(DayOfWeek[]::new);
    double share = share(live);
    IntStream.range(0, dates.length)
        .boxed()
        .collect(groupingBy(i -> weekdays[i], mapping(live::get, Collectors.toList())))
        .forEach(
            (weekday, days) ->
                habits.put(weekday, share == 0 ? 1 : Math.max(share(days) / share, MIN_HABIT)));
  }

  /** The day's total as the other days tell it. There must be another. */
  double expected(FillDay day) {
    DayOfWeek weekday = PublicHolidays.weekday(day.day);
    int found = Arrays.binarySearch(dates, day.day);
    int place = found < 0 ? -found - 1 : found;
    double totals = 0;
    double usuals = 0;
    for (int i = Math.max(0, place - ON_EACH_SIDE);
        i < Math.min(dates.length, place + ON_EACH_SIDE);
        i++) {
      if (i != found) {
        double weight =
            alike(weekday, weekdays[i]) / fading.applyAsDouble(Math.abs(dates[i] - day.day));
        totals += weight * live.get(i).total;
        usuals += weight * usual(live.get(i), weekdays[i]);
      }
    }
    return usual(day, weekday) * totals / usuals;
  }

  private double usual(FillDay day, DayOfWeek weekday) {
    return index.applyAsDouble(day) * habits.getOrDefault(weekday, 1.0);
  }

  private double share(List<FillDay> days) {
    return days.stream().mapToDouble(day -> day.total).sum()
        / days.stream().mapToDouble(index).sum();
  }

  private static double alike(DayOfWeek one, DayOfWeek other) {
    return one == other ? SAME_WEEKDAY : isOff(one) == isOff(other) ? 1 : OTHER_KIND;
  }

  private static boolean isOff(DayOfWeek day) {
    return day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY;
  }
}
