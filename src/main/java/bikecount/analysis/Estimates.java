package bikecount.analysis;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * How a missing day is estimated: as busy as the other loops were on that date, at the size that
 * this loop has on similar days nearby. The methods are the steps, in their order.
 */
final class Estimates {
  /** Keeps one odd day, such as a street party, from moving other loops by more than a third. */
  private static final double MAX_DEVIATION = 0.3;

  /** Added to both sides of a ratio, so that one bike more on a quiet day is no event. */
  private static final int FEW_BIKES = 5;

  private static final double MIN_INDEX = 0.01;

  private Estimates() {}

  /** 1. A loop's level is its mean total. */
  static List<FillDay> withLevel(List<FillDay> loop) {
    double level = FillDay.live(loop).stream().mapToInt(day -> day.total).average().orElseThrow();
    loop.forEach(day -> day.level = level);
    return loop;
  }

  /** 2. A date's index is the median of total ÷ level. It carries the weather and the holidays. */
  static List<FillDay> withIndex(List<FillDay> date) {
    List<FillDay> live = FillDay.live(date);
    DoubleStream ratios =
        live.stream().filter(day -> day.level > 0).mapToDouble(day -> day.total / day.level);
    double index = live.isEmpty() ? 0 : Math.max(median(ratios).orElse(1), MIN_INDEX);
    date.forEach(day -> day.index = index);
    return date;
  }

  /** 3. A live day deviates from what the index and the loop's other days would have told. */
  static List<FillDay> withDeviations(List<FillDay> loop) {
    List<FillDay> live = FillDay.live(loop);
    NearbyDays nearby = new NearbyDays(live, day -> day.index, distance -> distance);
    for (FillDay day : live.size() > 1 ? live : List.<FillDay>of()) {
      day.deviation =
          StrictMath.log(((double) day.total + FEW_BIKES) / (nearby.expected(day) + FEW_BIKES));
    }
    return loop;
  }

  /**
   * 4. The deviation that a date's loops share goes into its index. The rest is each loop's own.
   */
  static List<FillDay> withPeers(List<FillDay> date) {
    List<FillDay> live = FillDay.live(date);
    double shared = median(live.stream().mapToDouble(day -> day.deviation)).orElse(0);
    live.forEach(
        day ->
            day.deviation =
                Math.max(-MAX_DEVIATION, Math.min(day.deviation - shared, MAX_DEVIATION)));
    Peers peers = Peers.busiestOf(live);
    for (FillDay day : date) {
      day.index *= StrictMath.exp(shared);
      day.peers = peers;
    }
    return date;
  }

  /**
   * 5. A loop's index follows the peers that it usually deviates with. The nearest days scale it.
   */
  static List<FillDay> withEstimates(List<FillDay> loop) {
    List<FillDay> live = FillDay.live(loop);
    Map<Integer, Double> likeness = Peers.likeness(live);
    for (FillDay day : loop) {
      day.index *= StrictMath.exp(day.peers.meanDeviation(likeness));
      day.peers = Peers.NONE;
    }
    NearbyDays withIndex = new NearbyDays(live, day -> day.index, distance -> distance * distance);
    NearbyDays alone = new NearbyDays(live, day -> 1, distance -> distance * distance);
    for (FillDay day : loop) {
      if (day.estimated) {
        double estimate = (day.index == 0 ? alone : withIndex).expected(day);
        day.total = (int) Math.min(Math.round(estimate), Integer.MAX_VALUE);
      }
    }
    return loop;
  }

  private static OptionalDouble median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int size = sorted.length;
    return size == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((sorted[(size - 1) / 2] + sorted[size / 2]) / 2);
  }
}
