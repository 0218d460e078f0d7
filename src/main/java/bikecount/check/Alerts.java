package bikecount.check;

import static java.util.stream.Collectors.groupingBy;

import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.analysis.grid.Grid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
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

  private Alerts() {}

  /**
   * The faults that began within the table's last so many dates, or would not have been listed
   * before them. A fault often shows only weeks after it began.
   */
  public static List<Checkup.Repair> recent(Grid grid, Checkup today, int dates) {
    if (dates == 0 || today.repairs().isEmpty()) {
      return List.of();
    }
    int[] stored = grid.storedDays().toArray();
    if (dates >= stored.length) {
      return today.repairs();
    }
    LocalDate then = grid.dates().date(stored[stored.length - 1 - dates]);
    Predicate<Checkup.Repair> wasListed =
        among(Checkup.of(City.of(grid.upTo(then))).repairs().stream().map(Span::of));
    return today.repairs().stream()
        .filter(repair -> repair.fault().first().isAfter(then) || !wasListed.test(repair))
        .toList();
  }

  /** The faults of at least so many odd and silent days whose alert is not settled. */
  public static List<Checkup.Repair> due(Checkup today, int days, List<Told> memory) {
    Predicate<Checkup.Repair> isSettled =
        among(memory.stream().filter(told -> told.isSettled(today)).map(Told::span));
    return today.repairs().stream()
        .filter(repair -> repair.fault().days() >= days && !isSettled.test(repair))
        .toList();
  }

  /** The memory with these faults too, and with the days that the remembered ones have gained. */
  public static List<Told> remember(Checkup today, List<Checkup.Repair> raised, List<Told> memory) {
    Map<String, List<Told>> byLoop = new TreeMap<>();
    for (Told told : memory) {
      Told now = told.isSettled(today) ? new Told(told.span(), null) : told;
      byLoop.computeIfAbsent(told.span().loop(), first -> new ArrayList<>()).add(now);
    }
    Set<Checkup.Repair> isRaised = Set.copyOf(raised);
    for (Checkup.Repair repair : today.repairs()) {
      Span span = Span.of(repair);
      List<Told> own = byLoop.computeIfAbsent(span.loop(), first -> new ArrayList<>());
      List<Told> same = own.stream().filter(told -> span.isSameAs(told.span())).toList();
      if (isRaised.contains(repair) || !same.isEmpty()) {
        boolean settled = same.stream().anyMatch(told -> told.isSettled(today));
        own.removeAll(same);
        own.add(
            new Told(
                same.stream().map(Told::span).reduce(span, Span::with),
                settled ? null : today.lastDate()));
      }
    }
    return byLoop.values().stream().flatMap(List::stream).toList();
  }

  /** A test of whether a fault is one of these. */
  private static Predicate<Checkup.Repair> among(Stream<Span> known) {
    Map<String, List<Span>> byLoop = known.collect(groupingBy(Span::loop));
    return repair ->
        byLoop.getOrDefault(repair.sensor().loop(), List.of()).stream()
            .anyMatch(Span.of(repair)::isSameAs);
  }
}
