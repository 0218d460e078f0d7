package bikecount.analysis;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.State;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * How well a loop worked in some period. A date on which no loop is live counts against none.
 *
 * @param odd the days that it counted, and that are odd or lack too many hours
 */
public record LoopDays(int believed, int odd, int silent) implements Serializable {
  /** For each period in which it has any such day. Takes what tells a date's period. */
  public static <P extends Comparable<P>> NavigableMap<P, LoopDays> of(
      City city, Loop loop, Function<LocalDate, P> period) {
    NavigableMap<P, LoopDays> byPeriod = new TreeMap<>();
    MendedLoop mended = city.mended(loop);
    for (int day = 0; day < loop.dates().size(); day++) {
      State state = mended.state(day);
      if (state != State.ABSENT && city.live().hasALiveLoop(day)) {
        byPeriod.merge(period.apply(loop.dates().date(day)), ofOneDay(state), LoopDays::plus);
      }
    }
    return byPeriod;
  }

  private static LoopDays ofOneDay(State state) {
    if (state.isBelieved()) {
      return new LoopDays(1, 0, 0);
    }
    return state.isLive() ? new LoopDays(0, 1, 0) : new LoopDays(0, 0, 1);
  }

  private LoopDays plus(LoopDays other) {
    return new LoopDays(believed + other.believed, odd + other.odd, silent + other.silent);
  }
}
