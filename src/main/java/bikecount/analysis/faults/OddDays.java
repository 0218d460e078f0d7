package bikecount.analysis.faults;

import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.State;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One loop's days once its counts are judged: those that are not believed, and why. */
public final class OddDays {
  /** Which rule found a day odd. */
  public enum Rule {
    NOTE,
    CITY,
    OTHER_DIRECTION,
    STUCK,
    INSIDE_A_FAULT
  }

  private final LiveDays live;
  private final Loop loop;
  private final BitSet odd = new BitSet();
  private final Map<Integer, Rule> rules = new HashMap<>();

  OddDays(LiveDays live, Loop loop) {
    this.live = live;
    this.loop = loop;
  }

  /** By the loops' indexes. */
  public static List<OddDays> in(LiveDays live, Baseline usual) {
    List<BitSet> stuck = StuckDays.in(live, usual);
    return live.grid().map(loop -> new Judge(live, usual, stuck, loop).findOddDays());
  }

  public Loop loop() {
    return loop;
  }

  public State state(int day) {
    return odd.get(day) ? State.ODD : live.state(loop, day);
  }

  /** Null unless the day is odd. */
  public @Nullable Rule rule(int day) {
    return rules.get(day);
  }

  public BitSet daysThatAre(State state) {
    return loop.dates().where(day -> state(day) == state);
  }

  boolean followsUnloadedDates(int day) {
    return live.followsUnloadedDates(day);
  }

  /** The first rule that finds a day odd keeps it. */
  void mark(IntStream days, Rule rule) {
    for (int day : days.toArray()) {
      odd.set(day);
      rules.putIfAbsent(day, rule);
    }
  }

  void acquit(IntStream days) {
    for (int day : days.toArray()) {
      odd.clear(day);
      rules.remove(day);
    }
  }
}
