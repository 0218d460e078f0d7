package bikecount.analysis.faults;

import static bikecount.analysis.grid.Timeline.WEEK;

import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Timeline;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run of at least three of one loop's odd and silent days, in which fewer than seven of its
 * ordinary live days stand in a row. One or two odd days are most often real, as with a mass ride.
 * No fault spans dates that were never loaded.
 *
 * @param mayBeOlder whether the dates just before it were never loaded
 * @param counted the bikes of its odd days
 * @param expected the bikes that its odd and silent days should have had, or null if the loop has
 *     no day to tell that from
 * @param silentSince the first of the silent days that it ends in, if it began otherwise
 * @param ordinaryAfter how many ordinary live days follow it, up to seven
 * @param ongoing whether fewer than seven do, and it ends within a week of the table's last date
 */
public record Fault(
    LocalDate first,
    boolean mayBeOlder,
    LocalDate last,
    int silentDays,
    int oddDays,
    long counted,
    @Nullable Long expected,
    Kind kind,
    @Nullable LocalDate silentSince,
    int ordinaryAfter,
    boolean ongoing)
    implements Serializable {
  public static final int MIN_DAYS = 3;

  /** What went wrong, to judge by its odd days. */
  public enum Kind {
    TOO_FEW,
    TOO_MANY,
    /** Nothing tells what its odd days should have had. */
    WRONG,
    /** It has no odd day, and no count since its first. */
    SILENT,
    /** It has no odd day, and some counts since its first. */
    PATCHY
  }

  /** What a sentence about it should add. */
  public enum Lately {
    NOTHING_NEW,
    ORDINARY,
    SILENT
  }

  /** Tells the bikes that some of a loop's days should have had, or null if nothing does. */
  public interface Expectation {
    @Nullable Long of(int[] days);
  }

  /** The odd and silent days of each of a loop's faults. */
  public static List<int[]> runs(OddDays judged) {
    List<int[]> runs = new ArrayList<>();
    BitSet run = new BitSet();
    int ordinaryInARow = 0;
    for (int day = 0; day < judged.loop().dates().size(); day++) {
      if (judged.followsUnloadedDates(day)) {
        close(run, runs);
      }
      State state = judged.state(day);
      if (state == State.ODD || state == State.SILENT) {
        run.set(day);
        ordinaryInARow = 0;
      } else if (state.isOrdinary()) {
        ordinaryInARow++;
      }
      if (ordinaryInARow == WEEK) {
        close(run, runs);
      }
    }
    close(run, runs);
    return runs;
  }

  private static void close(BitSet run, List<int[]> runs) {
    if (run.cardinality() >= MIN_DAYS) {
      runs.add(run.stream().toArray());
    }
    run.clear();
  }

  /** Takes one of the {@link #runs}. */
  public static Fault of(OddDays judged, int[] run, Expectation expectation) {
    Loop loop = judged.loop();
    Timeline dates = loop.dates();
    int last = run[run.length - 1];
    int[] odd = IntStream.of(run).filter(day -> judged.state(day) == State.ODD).toArray();
    long counted = IntStream.of(odd).mapToLong(loop::total).sum();
    int lastLive = lastLiveDay(judged);
    Kind kind;
    if (odd.length > 0) {
      kind = miscount(counted, expectation.of(odd));
    } else {
      kind = lastLive < run[0] ? Kind.SILENT : Kind.PATCHY;
    }
    LocalDate silentSince = null;
    if (kind != Kind.SILENT && last > lastLive) {
      silentSince = dates.date(IntStream.of(run).filter(day -> day > lastLive).min().orElseThrow());
    }
    int ordinaryAfter =
        (int)
            IntStream.rangeClosed(last + 1, lastLive)
                .filter(day -> judged.state(day).isOrdinary())
                .limit(WEEK)
                .count();
    boolean recent = dates.number(last) + WEEK >= dates.number(dates.lastDay());
    return new Fault(
        dates.date(run[0]),
        judged.followsUnloadedDates(run[0]),
        dates.date(last),
        run.length - odd.length,
        odd.length,
        counted,
        expectation.of(run),
        kind,
        silentSince,
        ordinaryAfter,
        recent && ordinaryAfter < WEEK && !loop.isOutOfUse());
  }

  /** A loop that has a fault has a live day. */
  private static int lastLiveDay(OddDays judged) {
    int day = judged.loop().dates().lastDay();
    while (!judged.state(day).isLive()) {
      day--;
    }
    return day;
  }

  private static Kind miscount(long counted, @Nullable Long expected) {
    if (expected == null) {
      return Kind.WRONG;
    }
    return counted > expected ? Kind.TOO_MANY : Kind.TOO_FEW;
  }

  /** How many odd and silent days it has. */
  public int days() {
    return silentDays + oddDays;
  }

  public Lately lately() {
    if (ordinaryAfter > 1) {
      return Lately.ORDINARY;
    }
    return silentSince == null ? Lately.NOTHING_NEW : Lately.SILENT;
  }

  /**
   * How far its counts are from the bikes that it should have had, such as -0.7. Null if unknown.
   */
  public @Nullable Double error() {
    return expected == null || expected == 0 ? null : counted / (double) expected - 1;
  }

  /** How many bikes it misses or adds on each of its days, as far as is known. */
  public long bikesADay() {
    return expected == null ? 0 : Math.round(Math.abs(expected - counted) / (double) days());
  }
}
