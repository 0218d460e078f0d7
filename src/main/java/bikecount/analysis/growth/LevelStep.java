package bikecount.analysis.growth;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Median;
import java.io.Serializable;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * A lasting change in a street's or a loop's level that the city did not share, as when a sensor is
 * moved or rewired, or a cycle lane opens. The counts cannot tell which.
 *
 * @param month the first at the new level
 */
public record LevelStep(YearMonth month, double change) implements Serializable {
  private static final int MIN_MONTHS = 3;
  private static final int MAX_MONTHS = 12;
  private static final double LEAST = StrictMath.log(1.25);

  /** Without the same month on both sides, a towpath's summer could pass for a step. */
  private static final double LEAST_WITHIN_A_YEAR = StrictMath.log(1.6);

  /** A step must be so many times the usual distance of a month from its side's level. */
  private static final double CLEARNESS = 4;

  /** A month's level against the city, as a logarithm. */
  private record Point(YearMonth month, double level) {}

  /** Oldest first. */
  static List<LevelStep> in(List<Loop> loops, Months months) {
    List<Point> points = new ArrayList<>();
    months
        .usual(loops)
        .forEach(
            (month, bikes) ->
                points.add(new Point(month, StrictMath.log(bikes) - months.cityIn(month))));
    return split(withoutSeasons(points));
  }

  /** Takes out how far each month of the year usually is from the months around it. */
  private static List<Point> withoutSeasons(List<Point> points) {
    Map<Month, Median> seasons = new EnumMap<>(Month.class);
    for (int i = 0; i < points.size(); i++) {
      List<Point> around =
          points.subList(
              Math.max(0, i - MAX_MONTHS / 2), Math.min(points.size(), i + MAX_MONTHS / 2 + 1));
      seasons
          .computeIfAbsent(points.get(i).month().getMonth(), month -> new Median())
          .add(points.get(i).level() - median(around));
    }
    List<Point> plain = new ArrayList<>();
    for (Point point : points) {
      Median season = requireNonNull(seasons.get(point.month().getMonth()));
      // One year alone cannot tell a season from a step.
      plain.add(
          season.size() > 1 ? new Point(point.month(), point.level() - season.value()) : point);
    }
    return plain;
  }

  /** Cuts at the strongest step, and then looks for more on each side. */
  private static List<LevelStep> split(List<Point> points) {
    int best = 0;
    double strongest = 0;
    for (int cut = MIN_MONTHS; cut <= points.size() - MIN_MONTHS; cut++) {
      double strength = strength(before(points, cut), after(points, cut));
      if (strength > strongest) {
        best = cut;
        strongest = strength;
      }
    }
    if (best == 0) {
      return List.of();
    }
    double size = median(after(points, best)) - median(before(points, best));
    List<LevelStep> steps = new ArrayList<>(split(points.subList(0, best)));
    steps.add(new LevelStep(points.get(best).month(), Changes.fromRatio(StrictMath.exp(size))));
    steps.addAll(split(points.subList(best, points.size())));
    return steps;
  }

  /** Zero for no step. Medians tell whether there is one, and means, which peak at it, where. */
  private static double strength(List<Point> before, List<Point> after) {
    double size = Math.abs(median(after) - median(before));
    double noise = Median.of(DoubleStream.concat(distances(before), distances(after)));
    double least =
        Collections.disjoint(monthsOf(before), monthsOf(after)) ? LEAST_WITHIN_A_YEAR : LEAST;
    if (size < least || size < CLEARNESS * noise) {
      return 0;
    }
    return Math.abs(mean(after) - mean(before))
        / Math.sqrt(1.0 / before.size() + 1.0 / after.size());
  }

  private static Set<Month> monthsOf(List<Point> points) {
    return points.stream().map(point -> point.month().getMonth()).collect(toSet());
  }

  private static List<Point> before(List<Point> points, int cut) {
    return points.subList(Math.max(0, cut - MAX_MONTHS), cut);
  }

  private static List<Point> after(List<Point> points, int cut) {
    return points.subList(cut, Math.min(points.size(), cut + MAX_MONTHS));
  }

  private static DoubleStream distances(List<Point> points) {
    double median = median(points);
    return points.stream().mapToDouble(point -> Math.abs(point.level() - median));
  }

  private static double median(List<Point> points) {
    return Median.of(points.stream().mapToDouble(Point::level));
  }

  private static double mean(List<Point> points) {
    return points.stream().mapToDouble(Point::level).average().orElseThrow();
  }
}
