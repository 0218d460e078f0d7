package bikecount.analysis.faults;

import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Timeline;
import java.util.BitSet;
import java.util.List;

/** Finds the days of a stuck loop, such as Haudaudine's at 60 bikes an hour in April 2025. */
final class StuckDays {
  private static final int MIN_DAYS = 3;

  /** A sound loop's total falls on about so many different values, as a share of its size. */
  private static final double SPREAD = 0.35;

  /** A sound loop then has such a run less than once in 25 years. */
  private static final double UNLIKELY = 1e-4;

  private StuckDays() {}

  /** For each loop, its runs of days with one total that chance cannot explain. */
  static List<BitSet> in(LiveDays live, Baseline usual) {
    BitSet noEvidence = daysWithoutEvidence(live, usual);
    return live.grid().map(loop -> of(loop, noEvidence));
  }

  /**
   * Nothing says that one loop's total should have moved where most others repeat theirs, nor where
   * they fall or recover together, as in an outage.
   */
  private static BitSet daysWithoutEvidence(LiveDays live, Baseline usual) {
    Timeline dates = live.grid().dates();
    double[] repeating =
        live.grid()
            .medians(
                loop ->
                    dates.values(day -> live.isLive(loop, day), day -> repeats(loop, day) ? 1 : 0));
    return dates.where(
        day -> repeating[day] == 1 || (day > 0 && usual.mostFell(day) != usual.mostFell(day - 1)));
  }

  private static BitSet of(Loop loop, BitSet noEvidence) {
    BitSet stuck = new BitSet();
    int first = 0;
    double chance = 1;
    for (int day = 0; day < loop.dates().size(); day++) {
      if (!repeats(loop, day)) {
        first = day;
        chance = 1;
      } else if (!noEvidence.get(day)) {
        chance /= 1 + SPREAD * loop.total(day);
      }
      if (day - first + 1 >= MIN_DAYS && chance < UNLIKELY) {
        stuck.set(first, day + 1);
      }
    }
    return stuck;
  }

  private static boolean repeats(Loop loop, int day) {
    return day > 0 && loop.total(day) > 0 && loop.total(day) == loop.total(day - 1);
  }
}
