package bikecount.analysis.estimates;

import bikecount.analysis.faults.Fault;
import bikecount.analysis.faults.OddDays;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Noted;
import bikecount.analysis.grid.State;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One loop with all that is known of its days: their states, their estimates and its faults. */
public final class MendedLoop {
  /** Why a day has an estimate. */
  public enum Reason {
    SILENT,
    ODD,
    PARTIAL,
    NOTE
  }

  /**
   * A row of the filled or the mended table.
   *
   * @param reason null if the total is the count
   * @param label that of the loop's last live day
   */
  public record Entry(
      int day, LocalDate date, int total, @Nullable Reason reason, @Nullable String label) {
    public boolean isEstimated() {
      return reason != null;
    }

    public int estimatedBikes() {
      return isEstimated() ? total : 0;
    }
  }

  private final Loop loop;
  private final LiveDays live;
  private final OddDays judged;
  private final int[] estimates;
  private final List<Fault> faults = new ArrayList<>();
  private final BitSet inAFault = new BitSet();

  public MendedLoop(LiveDays live, OddDays judged, Estimates all) {
    this.live = live;
    this.judged = judged;
    loop = judged.loop();
    estimates = all.of(loop);
    for (int[] run : Fault.runs(judged)) {
      faults.add(Fault.of(judged, run, this::expected));
      IntStream.of(run).forEach(inAFault::set);
    }
  }

  public Loop loop() {
    return loop;
  }

  public State state(int day) {
    return judged.state(day);
  }

  /** Null unless the day is odd. */
  public OddDays.@Nullable Rule oddBy(int day) {
    return judged.rule(day);
  }

  public List<Fault> faults() {
    return faults;
  }

  public boolean hasEstimate(int day) {
    return estimates[day] != Estimates.NONE;
  }

  /** Takes a day that has one. */
  public int estimate(int day) {
    return estimates[day];
  }

  /** The sum of these days' estimates, or null if one of them has none. */
  public @Nullable Long expected(int[] days) {
    long bikes = 0;
    for (int day : days) {
      if (!hasEstimate(day)) {
        return null;
      }
      bikes += estimates[day];
    }
    return bikes;
  }

  /** Each live day as it is, and an estimate for each day of a gap that is short enough. */
  public List<Entry> filled(int maxGap) {
    return entries(new Gaps(live).filled(loop, maxGap), day -> null);
  }

  /**
   * The same, with an estimate for each odd day of a fault, and for each day that lacks many hours.
   */
  public List<Entry> mended(int maxGap) {
    boolean hasAWholeDay = loop.dates().days().anyMatch(day -> state(day) == State.SOUND);
    return entries(new Gaps(live).mended(loop, maxGap), day -> whyReplaced(day, hasAWholeDay));
  }

  /** The same, with the usual limit on a gap. */
  public List<Entry> mended() {
    return mended(Gaps.USUAL_MAX_GAP);
  }

  /** Tells of the wrong days that the mended table lacks. */
  public Optional<String> warning() {
    int days =
        loop.dates()
            .where(day -> !hasEstimate(day) && oddBy(day) == OddDays.Rule.NOTE)
            .cardinality();
    if (days == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "The loop %s has no believed day to estimate from, so mended leaves out the %s that the notes call wrong. Check their from and to."
            .formatted(loop.number(), days == 1 ? "day" : days + " days"));
  }

  /** Takes a live day. A loop without a whole day has nothing to estimate a partial one from. */
  private @Nullable Reason whyReplaced(int day, boolean hasAWholeDay) {
    if (loop.noted(day) == Noted.WRONG) {
      return Reason.NOTE;
    }
    if (live.state(loop, day) == State.PARTIAL && hasAWholeDay) {
      return Reason.PARTIAL;
    }
    return inAFault.get(day) ? Reason.ODD : null;
  }

  private List<Entry> entries(BitSet days, IntFunction<@Nullable Reason> whyReplaced) {
    List<Entry> entries = new ArrayList<>();
    String label = null;
    for (int day : days.stream().toArray()) {
      Reason reason = Reason.SILENT;
      if (state(day).isLive()) {
        label = loop.texts(day).label();
        reason = whyReplaced.apply(day);
      } else if (loop.noted(day) == Noted.RETIRED) {
        continue;
      }
      LocalDate date = loop.dates().date(day);
      if (state(day) == State.CLOSED) {
        entries.add(new Entry(day, date, 0, Reason.NOTE, label));
      } else if (reason == null) {
        entries.add(new Entry(day, date, loop.total(day), null, label));
      } else if (hasEstimate(day)) {
        entries.add(new Entry(day, date, estimates[day], reason, label));
      }
    }
    return entries;
  }
}
