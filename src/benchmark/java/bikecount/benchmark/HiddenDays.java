package bikecount.benchmark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import bikecount.analysis.Views;
import bikecount.analysis.estimates.Gaps;
import bikecount.analysis.grid.Count;
import bikecount.benchmark.RealCounts.LoopDay;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Scores the estimates: hides real counts, estimates them, and compares. Each figure is a sum of
 * errors, as a share of the true sum.
 *
 * @param error of single days
 * @param bias the same with their signs
 * @param outsideFaults the error on the days that no fault of the real counts covers
 * @param monthly the error of the sum of a loop's month that has a hidden day
 */
public record HiddenDays(double error, double bias, double outsideFaults, double monthly) {
  private static final int EDGE = 5;

  /** Hides stretches of so many days, and multiplies the five days on each side by a factor. */
  public static HiddenDays of(RealCounts real, int length, double edges, int draws) {
    // Both directions of a street fail together, and have the same label up to "vers".
    Map<String, String> streets = new HashMap<>();
    real.live.stream()
        .map(Count::texts)
        .distinct()
        .filter(texts -> texts.label() != null)
        .sorted(Comparator.comparing(Count.Texts::label))
        .forEach(
            texts ->
                streets.put(
                    texts.loop(),
                    texts.label().toLowerCase(Locale.ROOT).replaceAll("[ _]vers[ _].*", "")));
    double[] sums = new double[7];
    for (int draw = 0; draw < draws; draw++) {
      int seed = draw;
      Set<LoopDay> hidden =
          real.live.stream()
              .map(LoopDay::of)
              .filter(
                  key ->
                      isHidden(
                          streets.getOrDefault(key.loop(), key.loop()), key.date(), length, seed))
              .collect(toSet());
      List<Count> shown =
          real.live.stream()
              .filter(count -> !hidden.contains(LoopDay.of(count)))
              .map(
                  count ->
                      IntStream.rangeClosed(-EDGE, EDGE)
                              .anyMatch(
                                  away ->
                                      hidden.contains(
                                          new LoopDay(count.texts().loop(), count.date() + away)))
                          ? RealCounts.withTotal(count, edges * count.total())
                          : count)
              .toList();
      Map<LoopDay, RealCounts.Day> filled =
          RealCounts.days(shown, Views.filled(Gaps.USUAL_MAX_GAP));
      real.live.stream()
          .filter(count -> filled.containsKey(LoopDay.of(count)))
          .collect(
              groupingBy(
                  count ->
                      count.texts().loop() + YearMonth.from(LocalDate.ofEpochDay(count.date()))))
          .values()
          .forEach(month -> add(sums, month, hidden, real.faulty, filled));
    }
    return new HiddenDays(
        sums[0] / sums[2], sums[1] / sums[2], sums[3] / sums[4], sums[5] / sums[6]);
  }

  private static void add(
      double[] sums,
      List<Count> month,
      Set<LoopDay> hidden,
      Set<LoopDay> faulty,
      Map<LoopDay, RealCounts.Day> filled) {
    List<Count> days = month.stream().filter(count -> hidden.contains(LoopDay.of(count))).toList();
    List<Count> sound = days.stream().filter(count -> !faulty.contains(LoopDay.of(count))).toList();
    ToLongFunction<Count> error = count -> filled.get(LoopDay.of(count)).total() - count.total();
    long[] own = {
      days.stream().mapToLong(error).map(Math::abs).sum(),
      days.stream().mapToLong(error).sum(),
      days.stream().mapToLong(Count::total).sum(),
      sound.stream().mapToLong(error).map(Math::abs).sum(),
      sound.stream().mapToLong(Count::total).sum(),
      Math.abs(days.stream().mapToLong(error).sum()),
      days.isEmpty() ? 0 : month.stream().mapToLong(Count::total).sum()
    };
    Arrays.setAll(sums, i -> sums[i] + (double) own[i]);
  }

  /** Cuts each street's days into stretches, and hides one in eight, never two in a row. */
  private static boolean isHidden(String street, int date, int length, int draw) {
    long hash =
        XXH64.hashInt(
            draw, XXH64.hashInt(length, XXH64.hashUTF8String(UTF8String.fromString(street), 42)));
    long stretch = (date + Math.floorMod(hash, 2L * length)) / length;
    return stretch % 2 == 0
        && Math.floorMod(XXH64.hashLong(stretch, XXH64.hashLong(hash, 42)), 4) == 0;
  }
}
