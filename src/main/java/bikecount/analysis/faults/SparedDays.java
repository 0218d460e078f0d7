package bikecount.analysis.faults;

import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Bikes;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Timeline;
import java.util.BitSet;

/**
 * Finds the days on which a loop keeps its level while most others fall. The city is no witness
 * against it then, since it may be the others that failed.
 */
final class SparedDays {
  /** Within this factor, a count is near its loop's level. */
  private static final double NEAR = 1.5;

  /** So many days before or after a fall show whether the loop counts too many anyway. */
  private static final int AROUND = 21;

  private SparedDays() {}

  /**
   * A loop that counts three times too many all through December is near its level at Christmas,
   * and is not spared.
   */
  static BitSet of(OddDays judged, Baseline usual) {
    Loop loop = judged.loop();
    Timeline dates = loop.dates();
    BitSet kept = dates.where(day -> keepsItsLevel(loop, day, usual));
    BitSet tooMany =
        dates.where(
            day ->
                judged.state(day) == State.ODD
                    && !usual.mostFell(day)
                    && loop.total(day) > usual.expected(loop, day));
    return dates.where(
        day ->
            kept.get(day)
                && dates.around(dates.number(day), AROUND).filter(tooMany::get).count()
                    < Timeline.WEEK);
  }

  private static boolean keepsItsLevel(Loop loop, int day, Baseline usual) {
    double share = Bikes.ratio(loop.total(day), usual.usualTotal(loop, day));
    return usual.mostFell(day) && share > 1 / NEAR && share < NEAR;
  }
}
