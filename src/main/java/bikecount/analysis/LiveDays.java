package bikecount.analysis;

import bikecount.model.Note;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which days are live, and what the notes say of them. A dead spell is three or more days in a row
 * on which a loop has a total of zero. A gap is the run of days between two live days of one loop.
 *
 * @param loaded the days on which any loop is live
 */
public record LiveDays(Grid grid, BitSet loaded, List<State[]> states) {
  public static final int USUAL_MAX_GAP = 366;

  /** The gaps of a loop with fewer live days stay open. */
  public static final int MIN_LIVE_DAYS = 28;

  static final int MAX_SILENCE = 366;
  private static final int MAX_SILENT_END = 92;
  private static final int SPELL = 3;

  /**
   * The days of gaps that get no estimate, each under the first reason that fits.
   *
   * @param neverLoaded those in a run of over a week in which no loop is live
   * @param ofNewLoops those of loops with too few live days
   */
  public record Open(long neverLoaded, long ofNewLoops, long inLongGaps) implements Serializable {
    public long all() {
      return neverLoaded + ofNewLoops + inLongGaps;
    }
  }

  public static LiveDays in(Grid grid) {
    List<BitSet> live = grid.map(LiveDays::withoutDeadSpells);
    BitSet loaded = new BitSet();
    live.forEach(loaded::or);
    return new LiveDays(
        grid, loaded, grid.map(loop -> states(loop, live.get(loop.place()), loaded)));
  }

  private static BitSet withoutDeadSpells(Loop loop) {
    BitSet live = new BitSet();
    int zeros = 0;
    for (int day = 0; day < loop.dates().size(); day++) {
      boolean follows = day > 0 && loop.dates().number(day - 1) + 1 == loop.dates().number(day);
      zeros = !loop.isStored(day) || loop.total(day) > 0 ? 0 : follows ? zeros + 1 : 1;
      live.set(day, loop.isStored(day));
      if (zeros >= SPELL) {
        live.clear(day + 1 - SPELL, day + 1);
      }
    }
    loop.dates()
        .days()
        .filter(
            day ->
                loop.isStored(day)
                    && (loop.note(day) == Note.Kind.REAL || loop.note(day) == Note.Kind.CLOSED))
        .forEach(live::set);
    return live;
  }

  private static State[] states(Loop loop, BitSet live, BitSet loaded) {
    State[] states = new State[loop.dates().size()];
    int silentUntil = -1;
    for (int day = 0; day < states.length; day++) {
      boolean missed = loaded.get(day) && loop.dates().number(day) <= silentUntil;
      State unnoted =
          live.get(day)
              ? (loop.partial().get(day) ? State.PARTIAL : State.SOUND)
              : (missed ? State.SILENT : State.ABSENT);
      states[day] =
          switch (loop.note(day)) {
            case REAL -> live.get(day) ? State.EXCEPTIONAL : unnoted;
            case CLOSED -> live.get(day) ? State.EXCEPTIONAL : State.CLOSED;
            case WRONG -> live.get(day) ? State.ODD : unnoted;
            case RETIRED -> live.get(day) ? State.SOUND : State.ABSENT;
            default -> unnoted;
          };
      silentUntil = live.get(day) ? loop.dates().number(day) + MAX_SILENCE : silentUntil;
    }
    return states;
  }

  State state(Loop loop, int day) {
    return states.get(loop.place())[day];
  }

  boolean isLive(Loop loop, int day) {
    return state(loop, day).isLive();
  }

  /** Whether a day is live, and no note sets it apart. */
  boolean isPlain(Loop loop, int day) {
    return state(loop, day) == State.SOUND || state(loop, day) == State.PARTIAL;
  }

  int[] days(Loop loop) {
    return grid.dates().days().filter(day -> isLive(loop, day)).toArray();
  }

  public Stream<LocalDate> dates(Loop loop) {
    return IntStream.of(days(loop)).mapToObj(grid.dates()::date);
  }

  /** The days of the filled table: each live one, and those of the gaps that may be estimated. */
  BitSet filled(Loop loop, int maxGap) {
    int[] live = days(loop);
    BitSet filled = gaps(live, live.length < MIN_LIVE_DAYS ? 0 : maxGap);
    IntStream.of(live).forEach(filled::set);
    return filled;
  }

  /** The same, with the days of a short silence at the table's end. */
  BitSet mended(Loop loop, int maxGap) {
    int[] live = days(loop);
    BitSet mended = filled(loop, maxGap);
    int end = loaded.length() - 1;
    if (live.length >= MIN_LIVE_DAYS
        && between(live[live.length - 1], grid.dates().size() - 1)
            < Math.min(maxGap, MAX_SILENT_END)) {
      mended.or(gaps(new int[] {live[live.length - 1], end}, maxGap));
      mended.set(end);
    }
    return mended;
  }

  /**
   * An export's last day can be partial. It shows as a date with no live loop in the week after it.
   */
  boolean mayBePartial(int day) {
    int next = loaded.nextSetBit(day + 1);
    return next < 0 || between(day, next) > Timeline.WEEK;
  }

  public Open open(int maxGap) {
    long neverLoaded = 0;
    long ofNewLoops = 0;
    long inLongGaps = 0;
    for (Loop loop : grid.loops()) {
      int[] live = days(loop);
      int inGaps = gaps(live, Integer.MAX_VALUE).cardinality();
      neverLoaded +=
          live.length < 2 ? 0 : between(live[0], live[live.length - 1]) + 2 - live.length - inGaps;
      ofNewLoops += live.length < MIN_LIVE_DAYS ? inGaps : 0;
      inLongGaps += live.length < MIN_LIVE_DAYS ? 0 : inGaps - gaps(live, maxGap).cardinality();
    }
    return new Open(neverLoaded, ofNewLoops, inLongGaps);
  }

  /** The days between these live ones, in gaps of at most this length, unless never loaded. */
  private BitSet gaps(int[] live, int maxGap) {
    BitSet gaps = new BitSet();
    for (int i = 1; i < live.length; i++) {
      for (int day = live[i - 1] + 1; day < live[i]; day++) {
        gaps.set(
            day,
            between(live[i - 1], live[i]) <= maxGap
                && between(loaded.previousSetBit(day), loaded.nextSetBit(day)) <= Timeline.WEEK);
      }
    }
    return gaps;
  }

  private int between(int earlier, int later) {
    return grid.dates().number(later) - grid.dates().number(earlier) - 1;
  }
}
