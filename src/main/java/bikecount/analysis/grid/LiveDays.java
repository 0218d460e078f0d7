package bikecount.analysis.grid;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of each loop's days, before any count is judged: only a note makes a day odd here. A
 * dead spell is three or more days in a row on which a loop has a total of zero, or one on which
 * every loop has.
 */
public final class LiveDays {
  /** A loop that has been silent for longer is taken to be gone. */
  public static final int MAX_SILENCE = 366;

  private static final int DEAD_SPELL = 3;

  private final Grid grid;
  private final BitSet loaded = new BitSet();
  private final List<State[]> states;

  public LiveDays(Grid grid) {
    this.grid = grid;
    BitSet allZero =
        grid.dates().where(day -> grid.loops().stream().allMatch(loop -> loop.total(day) == 0));
    List<BitSet> live = grid.map(loop -> withoutDeadSpells(loop, allZero));
    live.forEach(loaded::or);
    states = grid.map(loop -> states(loop, live.get(loop.index())));
  }

  /** A note can vouch for the zeros of a dead spell. */
  private static BitSet withoutDeadSpells(Loop loop, BitSet allZero) {
    Timeline dates = loop.dates();
    BitSet stored = loop.storedDays();
    BitSet dead = (BitSet) allZero.clone();
    int zeros = 0;
    for (int day : stored.stream().toArray()) {
      boolean goesOn = day > 0 && stored.get(day - 1) && dates.datesBetween(day - 1, day) == 0;
      if (loop.total(day) > 0) {
        zeros = 0;
      } else {
        zeros = goesOn ? zeros + 1 : 1;
      }
      if (zeros >= DEAD_SPELL) {
        dead.set(day + 1 - DEAD_SPELL, day + 1);
      }
    }
    dead.stream()
        .filter(day -> loop.noted(day) != Noted.REAL && loop.noted(day) != Noted.CLOSED)
        .forEach(stored::clear);
    return stored;
  }

  private State[] states(Loop loop, BitSet live) {
    State[] byDay = new State[loop.dates().size()];
    int missedUntil = -1;
    for (int day = 0; day < byDay.length; day++) {
      int date = loop.dates().number(day);
      if (live.get(day)) {
        byDay[day] = liveState(loop, day);
        missedUntil = date + MAX_SILENCE;
      } else {
        byDay[day] = otherState(loop, day, loaded.get(day) && date <= missedUntil);
      }
    }
    return byDay;
  }

  private static State liveState(Loop loop, int day) {
    return switch (loop.noted(day)) {
      case REAL, CLOSED -> State.EXCEPTIONAL;
      case WRONG -> State.ODD;
      case RETIRED -> State.SOUND;
      case NOTHING -> loop.isPartial(day) ? State.PARTIAL : State.SOUND;
    };
  }

  private static State otherState(Loop loop, int day, boolean missed) {
    return switch (loop.noted(day)) {
      case CLOSED -> State.CLOSED;
      case RETIRED -> State.ABSENT;
      case REAL, WRONG, NOTHING -> missed ? State.SILENT : State.ABSENT;
    };
  }

  public Grid grid() {
    return grid;
  }

  public State state(Loop loop, int day) {
    return states.get(loop.index())[day];
  }

  public boolean isLive(Loop loop, int day) {
    return state(loop, day).isLive();
  }

  /** Whether a day is live, and no note sets it apart. */
  public boolean isPlain(Loop loop, int day) {
    State state = state(loop, day);
    return state == State.SOUND || state == State.PARTIAL;
  }

  public BitSet days(Loop loop) {
    State[] own = states.get(loop.index());
    return grid.dates().where(day -> own[day].isLive());
  }

  /** Null, like the last, for a loop that was never live. */
  public @Nullable LocalDate firstDate(Loop loop) {
    return date(days(loop).nextSetBit(0));
  }

  public @Nullable LocalDate lastDate(Loop loop) {
    return date(days(loop).length() - 1);
  }

  public boolean hasALiveLoop(int day) {
    return loaded.get(day);
  }

  /** The last day on which any loop is live, or -1. */
  public int lastLoadedDay() {
    return loaded.length() - 1;
  }

  /**
   * Whether a day, which has live ones on both sides, is in no run of over a week without a live
   * loop.
   */
  public boolean wasLoaded(int day) {
    return grid.dates().datesBetween(loaded.previousSetBit(day), loaded.nextSetBit(day))
        <= Timeline.WEEK;
  }

  /**
   * An export's last day can be partial. It shows as a date with no live loop in the week after it.
   */
  public boolean mayBePartial(int day) {
    int next = loaded.nextSetBit(day + 1);
    return next < 0 || grid.dates().datesBetween(day, next) > Timeline.WEEK;
  }

  /** Whether it is the first day with a live loop after dates that were never loaded. */
  public boolean followsUnloadedDates(int day) {
    int previous = loaded.previousSetBit(day - 1);
    return loaded.get(day)
        && (previous < 0 || grid.dates().datesBetween(previous, day) > Timeline.WEEK);
  }

  private @Nullable LocalDate date(int day) {
    return day < 0 ? null : grid.dates().date(day);
  }
}
