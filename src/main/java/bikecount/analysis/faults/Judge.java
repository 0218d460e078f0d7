package bikecount.analysis.faults;

import bikecount.analysis.faults.OddDays.Rule;
import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Bikes;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Noted;
import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Timeline;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies the rules for odd days to one loop, in their order. */
final class Judge {
  /** Inside a fault, a day is believed only within this of what was expected, as a logarithm. */
  private static final double AGREES = StrictMath.log(1.2);

  private final LiveDays live;
  private final Baseline usual;
  private final List<BitSet> stuckByLoop;
  private final Loop loop;
  private final Timeline dates;
  private final AgainstTheCity city;
  private final @Nullable OtherDirection pair;
  private final OddDays odd;
  private final BitSet spared = new BitSet();

  Judge(LiveDays live, Baseline usual, List<BitSet> stuckByLoop, Loop loop) {
    this.live = live;
    this.usual = usual;
    this.stuckByLoop = stuckByLoop;
    this.loop = loop;
    dates = loop.dates();
    odd = new OddDays(live, loop);
    city = new AgainstTheCity(live, usual, loop);
    pair = live.grid().otherDirection(loop).map(this::compareWith).orElse(null);
  }

  OddDays findOddDays() {
    odd.mark(city.oddDays().stream(), Rule.CITY);
    if (pair != null) {
      pair.stretches().forEach(this::follow);
    }
    spared.or(SparedDays.of(odd, usual));
    odd.acquit(spared.stream());
    odd.mark(stuck(loop).stream(), Rule.STUCK);
    odd.acquit(
        odd.daysThatAre(State.ODD).stream()
            .filter(day -> !isOpenToDoubt(day) || mayBeCutShort(day)));
    // The days that are still odd without a rule are those that a note calls wrong.
    odd.mark(odd.daysThatAre(State.ODD).stream(), Rule.NOTE);
    odd.mark(Fault.runs(odd).stream().flatMapToInt(this::doubtfulDaysOf), Rule.INSIDE_A_FAULT);
    return odd;
  }

  /** Null if no day can be compared. */
  private @Nullable OtherDirection compareWith(Loop other) {
    BitSet both =
        dates.where(
            day -> usual.canJudge(loop, day) && isWitness(loop, day) && isWitness(other, day));
    return both.isEmpty() ? null : new OtherDirection(loop, other, both, usual);
  }

  private boolean isWitness(Loop one, int day) {
    return live.state(one, day) == State.SOUND && !stuck(one).get(day);
  }

  /** The other direction is a better witness than the city, so it can also clear a day. */
  private void follow(Stretch stretch) {
    Stretch.Verdict verdict = stretch.verdict();
    if (verdict == Stretch.Verdict.RIGHT) {
      odd.acquit(stretch.days());
    } else if (verdict == Stretch.Verdict.FALSE && isOffByManyBikes(stretch)) {
      odd.mark(stretch.days(), Rule.OTHER_DIRECTION);
    }
  }

  /** What chance adds to a sum grows with the root of its days. */
  private boolean isOffByManyBikes(Stretch stretch) {
    double bikes =
        stretch.days().mapToDouble(day -> Math.abs(loop.total(day) - expected(day))).sum();
    return bikes >= AgainstTheCity.MIN_BIKES * Math.sqrt(stretch.length());
  }

  /** No rule overrules a note. */
  private boolean isOpenToDoubt(int day) {
    return live.isPlain(loop, day) && loop.noted(day) != Noted.RETIRED;
  }

  /** An export's last day may be too low only because it was not over yet. */
  private boolean mayBeCutShort(int day) {
    double expected = odd.rule(day) == Rule.CITY ? city.expected(day) : expected(day);
    return live.mayBePartial(day) && !stuck(loop).get(day) && loop.total(day) < expected;
  }

  /**
   * A count that is kept inside a fault, or right after it on an export's last day, would teach the
   * estimates around it.
   */
  private IntStream doubtfulDaysOf(int[] fault) {
    int last = fault[fault.length - 1];
    IntStream inside =
        IntStream.range(fault[0], last)
            .filter(day -> isUnjudged(day) && isNearAnOddDay(day) && disagrees(day));
    return carriesOnInto(last + 1) ? IntStream.concat(inside, IntStream.of(last + 1)) : inside;
  }

  /** Takes the day after a fault. */
  private boolean carriesOnInto(int day) {
    if (day == dates.size() || !isUnjudged(day) || !live.mayBePartial(day)) {
      return false;
    }
    return odd.state(day - 1) == State.ODD || disagrees(day);
  }

  private boolean isUnjudged(int day) {
    return odd.state(day) == State.SOUND && isOpenToDoubt(day) && !spared.get(day);
  }

  private boolean isNearAnOddDay(int day) {
    return dates
        .around(dates.number(day), Timeline.WEEK)
        .anyMatch(near -> odd.state(near) == State.ODD);
  }

  private boolean disagrees(int day) {
    return usual.canJudge(loop, day)
        && Math.abs(Bikes.logRatio(loop.total(day), expected(day))) > AGREES;
  }

  /** As the other direction tells it if it can, and otherwise as the city does. */
  private double expected(int day) {
    if (pair == null || Double.isNaN(pair.shift[day])) {
      return usual.expected(loop, day);
    }
    return (loop.total(day) + Bikes.FEW) / StrictMath.exp(pair.shift[day]) - Bikes.FEW;
  }

  private BitSet stuck(Loop one) {
    return stuckByLoop.get(one.index());
  }
}
