package bikecount.analysis.estimates;

import bikecount.analysis.faults.OddDays;
import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Bikes;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Noted;
import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Timeline;
import java.util.BitSet;

/**
 * Picks the days that a loop's estimates rest on. A day that stands out from the weeks around it
 * may well be true, but tells little of other days.
 */
final class Basis {
  /** The weeks around a day reach so many dates to each side. */
  static final int AROUND = 42;

  // Against those weeks, the range of a day that an estimate may rest on.
  private static final double HIGHEST = 1.6;
  private static final double LOWEST = 0.5;

  /**
   * A sensor that dies at noon leaves half a day at the edge of a gap, just where the estimates
   * lean hardest.
   */
  private static final double LOWEST_AT_AN_EDGE = 0.65;

  private Basis() {}

  static BitSet of(OddDays judged, Baseline usual) {
    Loop loop = judged.loop();
    Timeline dates = loop.dates();
    BitSet believed = believedDays(judged);
    double[] shares =
        dates.values(believed::get, day -> Bikes.ratio(loop.total(day), usual.expected(loop, day)));
    double[] around = dates.medians(shares, AROUND, AROUND);
    BitSet basis = new BitSet();
    for (int day : believed.stream().toArray()) {
      double factor = shares[day] / around[day];
      double lowest = isAtAnEdge(dates, believed, day) ? LOWEST_AT_AN_EDGE : LOWEST;
      basis.set(day, factor >= lowest && factor <= HIGHEST);
    }
    return basis;
  }

  /**
   * A loop without a sound day goes by those that a note calls real. A closed street's tell
   * nothing.
   */
  private static BitSet believedDays(OddDays judged) {
    BitSet sound = judged.daysThatAre(State.SOUND);
    if (!sound.isEmpty()) {
      return sound;
    }
    Loop loop = judged.loop();
    return loop.dates()
        .where(day -> judged.state(day) == State.EXCEPTIONAL && loop.noted(day) != Noted.CLOSED);
  }

  private static boolean isAtAnEdge(Timeline dates, BitSet believed, int day) {
    boolean betweenTwo = day > 0 && believed.get(day - 1) && believed.get(day + 1);
    return !betweenTwo || dates.datesBetween(day - 1, day + 1) > 1;
  }
}
