package bikecount.model;

import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The notes of one table.
 *
 * @param byLoop each loop's in the order of their lines
 */
public record Notes(Map<String, List<Note>> byLoop) {
  public static final Notes NONE = new Notes(Map.of());

  private static final Set<Note.Kind> OF_DAYS = EnumSet.range(Note.Kind.REAL, Note.Kind.RETIRED);

  public static Notes of(List<Note> notes) {
    return new Notes(notes.stream().collect(groupingBy(Note::loop)));
  }

  public List<Note> about(String loop) {
    return byLoop.getOrDefault(loop, List.of());
  }

  /**
   * What holds for a loop's day, where {@code REMARK} is nothing. A loop whose days are another's
   * is as good as retired.
   */
  public Note.Kind on(String loop, LocalDate date) {
    return latest(loop, date, Set.of(Note.Kind.SAME_AS)).isPresent()
        ? Note.Kind.RETIRED
        : latest(loop, date, OF_DAYS).map(Note::kind).orElse(Note.Kind.REMARK);
  }

  /** The loop that a loop's day belongs to, or nothing if its notes lead in a circle. */
  public Optional<String> owner(String loop, LocalDate date) {
    Set<String> passed = new HashSet<>();
    for (String owner = loop; passed.add(owner); ) {
      Optional<String> next = latest(owner, date, Set.of(Note.Kind.SAME_AS)).map(Note::value);
      if (next.isEmpty()) {
        return Optional.of(owner);
      }
      owner = next.get();
    }
    return Optional.empty();
  }

  private Optional<Note> latest(String loop, LocalDate date, Set<Note.Kind> kinds) {
    return about(loop).stream()
        .filter(note -> kinds.contains(note.kind()) && note.covers(date))
        .reduce((earlier, later) -> later);
  }
}
