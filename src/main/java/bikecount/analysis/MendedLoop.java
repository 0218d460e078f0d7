package bikecount.analysis;

import static java.util.Objects.requireNonNull;

import bikecount.model.Note;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One loop with all that is known of its days. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record MendedLoop(
    Loop loop,
    LiveDays live,
    State[] states,
    Map<Integer, OddDays.Evidence> evidence,
    int[] estimates,
    List<Fault> faults) {
  /** Why a day has an estimate. */
  enum Reason {
    SILENT,
    ODD,
    PARTIAL,
    NOTE
  }

  /**
   * A row of the filled or the mended table.
   *
   * @param reason null if the total is the count
   * @param texts those of the loop's last live day
   */
  record Entry(int day, LocalDate date, int total, @Nullable Reason reason, Count.Texts texts) {
    int estimated() {
      return reason == null ? 0 : total;
    }
  }

  static MendedLoop of(Loop loop, LiveDays live, OddDays odd, int[] estimates) {
    return new MendedLoop(
        loop,
        live,
        odd.states(),
        odd.evidence(),
        estimates,
        Fault.in(loop, odd.states(), estimates));
  }

  /** Each live day as it is, and an estimate for each day of a gap that is short enough. */
  List<Entry> filled(int maxGap) {
    return entries(live.filled(loop, maxGap), day -> null);
  }

  /**
   * The same, with an estimate for each odd day of a fault, and for each day that lacks many hours.
   */
  List<Entry> mended(int maxGap) {
    BitSet inFault = new BitSet();
    Fault.runs(states).forEach(run -> IntStream.of(run).forEach(inFault::set));
    // A loop without a whole day has nothing to estimate a partial one from.
    boolean known = List.of(states).contains(State.SOUND);
    return entries(
        live.mended(loop, maxGap),
        day ->
            loop.note(day) == Note.Kind.WRONG
                ? Reason.NOTE
                : live.state(loop, day) == State.PARTIAL && known
                    ? Reason.PARTIAL
                    : inFault.get(day) ? Reason.ODD : null);
  }

  boolean hasEstimate(int day) {
    return estimates[day] != Estimates.NONE;
  }

  /** Tells of the wrong days that the mended table lacks. */
  Optional<String> warning() {
    long days =
        loop.dates()
            .days()
            .filter(
                day ->
                    states[day].isLive() && loop.note(day) == Note.Kind.WRONG && !hasEstimate(day))
            .count();
    if (days == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "The loop %s has no believed day to estimate from, so mended leaves out the %s that the notes call wrong. Check their from and to."
            .formatted(loop.number(), days == 1 ? "day" : days + " days"));
  }

  /** A live day has its own, and any other that of its date among these. */
  @Nullable String holiday(Entry entry, List<@Nullable String> holidays) {
    return states[entry.day].isLive() ? entry.texts.holiday() : holidays.get(entry.day);
  }

  private List<Entry> entries(BitSet days, IntFunction<@Nullable Reason> toReplace) {
    List<Entry> entries = new ArrayList<>();
    Count.Texts texts = null;
    for (int day :
        days.stream()
            .filter(one -> states[one].isLive() || loop.note(one) != Note.Kind.RETIRED)
            .toArray()) {
      boolean closed = states[day] == State.CLOSED;
      Reason reason =
          states[day].isLive() ? toReplace.apply(day) : closed ? Reason.NOTE : Reason.SILENT;
      if (states[day].isLive()) {
        texts = loop.texts()[day];
      }
      boolean asStored = reason == null || closed;
      if (!asStored && !hasEstimate(day)) {
        continue;
      }
      entries.add(
          new Entry(
              day,
              loop.dates().date(day),
              asStored ? loop.total(day) : estimates[day],
              reason,
              requireNonNull(texts)));
    }
    return entries;
  }
}
