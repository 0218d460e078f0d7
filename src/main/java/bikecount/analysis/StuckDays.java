package bikecount.analysis;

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
  static List<BitSet> in(LiveDays live) {
    Timeline dates = live.grid().dates();
    // Where most loops repeat their totals, nothing says that this one should have moved.
    double[] repeating =
        live.grid()
            .medians(
                loop ->
                    dates.values(day -> live.isLive(loop, day), day -> repeats(loop, day) ? 1 : 0));
    return live.grid()
        .map(
            loop -> {
              BitSet stuck = new BitSet();
              double chance = 1;
              for (int day = 0, first = 0; day < dates.size(); day++) {
                first = repeats(loop, day) ? first : day;
                chance =
                    first == day
                        ? 1
                        : repeating[day] == 1 ? chance : chance / (1 + SPREAD * loop.total(day));
                if (day - first + 1 >= MIN_DAYS && chance < UNLIKELY) {
                  stuck.set(first, day + 1);
                }
              }
              return stuck;
            });
  }

  private static boolean repeats(Loop loop, int day) {
    return day > 0 && loop.total(day) > 0 && loop.total(day) == loop.total(day - 1);
  }
}
