package bikecount.notes;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The notes of one table, in the order of their lines. */
public final class Notes {
  public static final Notes NONE = of(List.of());

  private final List<Note> all;
  private final Map<String, List<Integer>> indexesByLoop;
  private final Map<String, List<Note>> sameAsByLoop;

  private Notes(List<Note> all) {
    this.all = all;
    indexesByLoop =
        IntStream.range(0, all.size()).boxed().collect(groupingBy(index -> all.get(index).loop()));
    sameAsByLoop =
        all.stream()
            .filter(note -> note.kind() == Note.Kind.SAME_AS)
            .collect(groupingBy(Note::loop));
  }

  public static Notes of(List<Note> notes) {
    return new Notes(notes);
  }

  public List<Note> all() {
    return all;
  }

  /** A loop's own notes, and those on every loop. */
  public List<Note> about(String loop) {
    return Stream.of(loop, Note.EVERY_LOOP)
        .flatMap(name -> indexesByLoop.getOrDefault(name, List.of()).stream())
        .sorted()
        .map(all::get)
        .toList();
  }

  /** The note that puts a loop in a street. */
  public Optional<Note> streetOf(String loop) {
    return about(loop).stream().filter(note -> note.kind() == Note.Kind.STREET).findFirst();
  }

  /** Whether a note gives any of a loop's days to another. */
  public boolean hasSameAs(String loop) {
    return sameAsByLoop.containsKey(loop);
  }

  /** The loop that a loop's day belongs to, or nothing if its notes lead in a circle. */
  public Optional<String> owner(String loop, LocalDate date) {
    Set<String> passed = new HashSet<>();
    String owner = loop;
    while (passed.add(owner)) {
      Optional<String> next = sameAs(owner, date);
      if (next.isEmpty()) {
        return Optional.of(owner);
      }
      owner = next.get();
    }
    return Optional.empty();
  }

  /** Whether a note is a same-as whose loop, on its first date, belongs to none. */
  public boolean leadsInACircle(Note note) {
    return note.kind() == Note.Kind.SAME_AS
        && owner(note.loop(), requireNonNullElse(note.first(), LocalDate.MIN)).isEmpty();
  }

  /** The later line wins. */
  private Optional<String> sameAs(String loop, LocalDate date) {
    List<Note> notes = sameAsByLoop.getOrDefault(loop, List.of());
    for (int i = notes.size() - 1; i >= 0; i--) {
      if (notes.get(i).covers(date)) {
        return Optional.ofNullable(notes.get(i).value());
      }
    }
    return Optional.empty();
  }
}
