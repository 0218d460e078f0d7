package bikecount.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** Which of a checkup's faults raise an alert. */
public final class Alerts {
  /** The days of a fault that is known. */
  public record Span(String loop, LocalDate first, LocalDate last) {
    static Span of(Checkup.Repair repair) {
      return new Span(repair.sensor().loop(), repair.fault().first(), repair.fault().last());
    }

    /**
     * A fault's ends move from one morning to the next, so it is the same if its days overlap or
     * adjoin.
     */
    boolean isSameAs(Span other) {
      return loop.equals(other.loop)
          && !first.isAfter(other.last.plusDays(1))
          && !other.first.isAfter(last.plusDays(1));
    }

    Span with(Span other) {
      return new Span(loop, ObjectUtils.min(first, other.first), ObjectUtils.max(last, other.last));
    }
  }

  private Alerts() {}

  /**
   * The faults that began within the table's last so many dates, or would not have been listed
   * before them. A fault often shows only weeks after it began.
   */
  public static List<Checkup.Repair> recent(Grid grid, Checkup today, int dates) {
    int[] stored = grid.storedDays().toArray();
    if (dates >= stored.length || dates == 0 || today.repairs().isEmpty()) {
      return dates == 0 ? List.of() : today.repairs();
    }
    LocalDate then = grid.dates().date(stored[stored.length - 1 - dates]);
    List<Span> listed =
        Checkup.of(City.of(grid.upTo(then))).repairs().stream().map(Span::of).toList();
    return today.repairs().stream()
        .filter(repair -> repair.fault().first().isAfter(then) || !isAmong(listed, repair))
        .toList();
  }

  /**
   * A fault whose alert has been raised.
   *
   * @param raisedOn the table's last date at that time, or null once the table has had a later one
   */
  public record Told(Span span, @Nullable LocalDate raisedOn) {
    /** Until the table moves on, a run may be a scheduler's retry of one that nobody saw. */
    boolean isSettled(Checkup today) {
      return raisedOn == null || (today.lastDate() != null && today.lastDate().isAfter(raisedOn));
    }
  }

  /** The faults of at least so many odd and silent days whose alert is not settled. */
  public static List<Checkup.Repair> due(Checkup today, int days, List<Told> memory) {
    List<Span> settled =
        memory.stream().filter(told -> told.isSettled(today)).map(Told::span).toList();
    return today.repairs().stream()
        .filter(repair -> repair.fault().oddDays() + repair.fault().silentDays() >= days)
        .filter(repair -> !isAmong(settled, repair))
        .toList();
  }

  /** The memory with these faults too, and with the days that the remembered ones have gained. */
  public static List<Told> remember(Checkup today, List<Checkup.Repair> raised, List<Told> memory) {
    List<Told> next = new ArrayList<>();
    for (Told told : memory) {
      next.add(told.isSettled(today) ? new Told(told.span(), null) : told);
    }
    for (Checkup.Repair repair : today.repairs()) {
      Span span = Span.of(repair);
      List<Told> same = next.stream().filter(told -> span.isSameAs(told.span())).toList();
      if (raised.contains(repair) || !same.isEmpty()) {
        boolean settled = same.stream().anyMatch(told -> told.isSettled(today));
        next.removeAll(same);
        next.add(
            new Told(
                same.stream().map(Told::span).reduce(span, Span::with),
                settled ? null : today.lastDate()));
      }
    }
    return next;
  }

  private static boolean isAmong(List<Span> known, Checkup.Repair repair) {
    return known.stream().anyMatch(Span.of(repair)::isSameAs);
  }
}
