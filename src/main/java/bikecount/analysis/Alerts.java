package bikecount.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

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

  /** The faults of at least so many odd and silent days that are not remembered. */
  public static List<Checkup.Repair> untold(Checkup today, int days, List<Span> memory) {
    return today.repairs().stream()
        .filter(
            repair ->
                repair.fault().oddDays() + repair.fault().silentDays() >= days
                    && !isAmong(memory, repair))
        .toList();
  }

  /** The memory with these faults too, and with the days that the remembered ones have gained. */
  public static List<Span> remember(Checkup today, List<Checkup.Repair> told, List<Span> memory) {
    List<Span> spans = new ArrayList<>(memory);
    for (Checkup.Repair repair : today.repairs()) {
      if (told.contains(repair) || isAmong(memory, repair)) {
        Span span = Span.of(repair);
        List<LocalDate> ends =
            Stream.concat(Stream.of(span), spans.stream().filter(span::isSameAs))
                .flatMap(same -> Stream.of(same.first, same.last))
                .toList();
        spans.removeIf(span::isSameAs);
        spans.add(new Span(span.loop, Collections.min(ends), Collections.max(ends)));
      }
    }
    return spans;
  }

  private static boolean isAmong(List<Span> known, Checkup.Repair repair) {
    return known.stream().anyMatch(Span.of(repair)::isSameAs);
  }
}
