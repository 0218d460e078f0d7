package bikecount.notes;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.collections4.ListUtils;

/** The notes on Nantes' own loops that come with the job. They apply before a user's. */
public record BuiltInNotes(List<Note> notes) implements Serializable {
  /** The notes of a table that has these loops: the built-in ones that apply, and then a user's. */
  public Notes before(List<Note> users, Set<String> loops) {
    List<Note> own = withoutCopies(users);
    return Notes.of(ListUtils.union(leftBy(own).about(loops::contains).notes(), own));
  }

  private BuiltInNotes about(Predicate<String> loops) {
    return new BuiltInNotes(notes.stream().filter(note -> loops.test(note.loop())).toList());
  }

  /** A user's notes, without those that only repeat a built-in one. */
  List<Note> withoutCopies(List<Note> users) {
    return users.stream().filter(note -> !notes.contains(note)).toList();
  }

  /** The built-in notes that a user's do not set aside, by saying what a loop belongs to. */
  BuiltInNotes leftBy(List<Note> users) {
    Notes together = Notes.of(ListUtils.union(notes, users));
    Set<String> setAside = new HashSet<>();
    for (Note note : users) {
      if (note.kind() == Note.Kind.STREET || note.kind() == Note.Kind.SAME_AS) {
        setAside.add(note.loop());
      }
      // A user may merge two loops the other way round.
      if (together.leadsInACircle(note)) {
        setAside.add(note.value());
      }
    }
    return about(loop -> !setAside.contains(loop));
  }
}
