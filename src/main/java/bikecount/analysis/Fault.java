package bikecount.analysis;

import static bikecount.analysis.Timeline.WEEK;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run of at least three of one loop's odd and silent days, in which fewer than seven of its
 * ordinary live days stand in a row. One or two odd days are most often real, as with a mass ride.
 *
 * @param counted the bikes of its odd days
 * @param expected the bikes that its odd and silent days should have had, or null if the loop has
 *     no day to tell that from
 * @param silentSince the first of the silent days that it ends in, if it began otherwise
 * @param ordinaryAfter how many ordinary live days follow it, up to seven
 * @param ongoing whether fewer than seven do, and it ends within a week of the table's last date
 */
public record Fault(
    LocalDate first,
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
  static final int MIN_DAYS = 3;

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

  static List<Fault> in(Loop loop, State[] states, int[] estimates) {
    return runs(states).stream().map(run -> of(loop, states, estimates, run)).toList();
  }

  /** The odd and silent days of each fault. */
  static List<int[]> runs(State[] states) {
    List<int[]> runs = new ArrayList<>();
    IntStream.Builder run = IntStream.builder();
    for (int day = 0, ordinary = WEEK; day <= states.length; day++) {
      if (day == states.length || (isOrdinary(states[day]) && ++ordinary == WEEK)) {
        runs.add(run.build().toArray());
        run = IntStream.builder();
      } else if (states[day] == State.ODD || states[day] == State.SILENT) {
        run.add(day);
        ordinary = 0;
      }
    }
    return runs.stream().filter(days -> days.length >= MIN_DAYS).toList();
  }

  private static Fault of(Loop loop, State[] states, int[] estimates, int[] run) {
    Timeline dates = loop.dates();
    int last = run[run.length - 1];
    int[] odd = IntStream.of(run).filter(day -> states[day] == State.ODD).toArray();
    long counted = IntStream.of(odd).mapToLong(loop::total).sum();
    int lastLive = dates.days().filter(day -> states[day].isLive()).max().orElseThrow();
    int ordinaryAfter =
        (int) dates.days().filter(day -> day > last && isOrdinary(states[day])).limit(WEEK).count();
    Kind kind;
    if (odd.length > 0) {
      kind = miscount(counted, expected(odd, estimates));
    } else {
      kind = lastLive < run[0] ? Kind.SILENT : Kind.PATCHY;
    }
    return new Fault(
        dates.date(run[0]),
        dates.date(last),
        run.length - odd.length,
        odd.length,
        counted,
        expected(run, estimates),
        kind,
        IntStream.of(run)
            .filter(day -> day > lastLive && kind != Kind.SILENT)
            .mapToObj(dates::date)
            .findFirst()
            .orElse(null),
        ordinaryAfter,
        ordinaryAfter < WEEK
            && !loop.isOutOfUse()
            && dates.number(last) + WEEK >= dates.number(dates.size() - 1));
  }

  /** The sum of these days' estimates, or null if one of them has none. */
  static @Nullable Long expected(int[] days, int[] estimates) {
    if (IntStream.of(days).anyMatch(day -> estimates[day] == Estimates.NONE)) {
      return null;
    }
    return IntStream.of(days).mapToLong(day -> estimates[day]).sum();
  }

  private static Kind miscount(long counted, @Nullable Long expected) {
    if (expected == null) {
      return Kind.WRONG;
    }
    return counted > expected ? Kind.TOO_MANY : Kind.TOO_FEW;
  }

  private static boolean isOrdinary(State state) {
    return state.isLive() && state != State.ODD;
  }

  @JsonProperty
  public Lately lately() {
    return ordinaryAfter > 1
        ? Lately.ORDINARY
        : silentSince != null ? Lately.SILENT : Lately.NOTHING_NEW;
  }

  /** How many bikes it misses or adds on each of its days, as far as is known. */
  @JsonProperty
  long bikesADay() {
    if (expected == null) {
      return 0;
    }
    return Math.round(Math.abs(expected - counted) / (double) (silentDays + oddDays));
  }
}
