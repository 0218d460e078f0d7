package bikecount.analysis.grid;

import static java.util.stream.Collectors.toMap;

import bikecount.notes.Note;
import bikecount.notes.Notes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * One counter under two numbers. The publisher renumbers a loop together with its history, and an
 * archive keeps the old rows, so the same bikes would count twice.
 */
public record Renumbering(String old, String current) {
  private static final int MIN_DATES = 28;

  /** No two real loops have the same total on more than 12% of their dates. */
  private static final int MIN_PERCENT = 90;

  /**
   * A total that more loops have on one date is a placeholder or chance, and points to no pair. The
   * limit also keeps the pairs from growing with the square of the loops.
   */
  private static final int MOST_LOOPS_WITH_ONE_TOTAL = 4;

  /** What the notes on the old number say of the counter itself. */
  private static final Set<Note.Kind> CARRIED_OVER =
      Set.of(Note.Kind.REAL, Note.Kind.CLOSED, Note.Kind.WRONG, Note.Kind.STREET);

  /** Of two loops that end on the same date, the one with the lower number is taken to be older. */
  private static final Comparator<Loop> BY_END =
      Comparator.comparingInt(Loop::lastStoredDay).thenComparingInt(Loop::index);

  private record Pair(int first, int second) {}

  /** In the order of the old numbers. */
  static List<Renumbering> in(Grid grid) {
    Map<Integer, Loop> successors = new TreeMap<>();
    for (Pair pair : candidates(grid)) {
      Loop one = grid.loops().get(pair.first());
      Loop other = grid.loops().get(pair.second());
      if (mostlyAgree(one, other)
          && !areNotedApart(one, other, grid.notes())
          && !areBothDirections(one, other, grid)) {
        Loop old = BY_END.compare(one, other) < 0 ? one : other;
        Loop current = old.equals(one) ? other : one;
        successors.merge(old.index(), current, BinaryOperator.maxBy(BY_END));
      }
    }
    return successors.entrySet().stream()
        .map(
            old ->
                new Renumbering(grid.loops().get(old.getKey()).number(), old.getValue().number()))
        .toList();
  }

  /**
   * The notes, with a same-as for each old number, whose own notes go on to hold for the new one.
   */
  static Notes addTo(Notes notes, List<Renumbering> found) {
    Map<String, String> currentByOld =
        found.stream().collect(toMap(Renumbering::old, Renumbering::current));
    List<Note> all = new ArrayList<>();
    for (Note note : notes.all()) {
      all.add(note);
      String current = currentByOld.get(note.loop());
      if (current != null && CARRIED_OVER.contains(note.kind())) {
        all.add(note.about(current));
      }
    }
    found.forEach(one -> all.add(one.asNote()));
    return Notes.of(all);
  }

  public String warning() {
    return ("The loops %1$s and %2$s have the same counts, so they are taken for one counter that"
            + " was renumbered, and %1$s is treated as same-as %2$s. A same-as note confirms"
            + " that, and street notes on both keep them apart.")
        .formatted(old, current);
  }

  private Note asNote() {
    return new Note(old, null, null, Note.Kind.SAME_AS, current, old + " → " + current, old);
  }

  /** The pairs of loops, by their indexes, that have the same total on enough dates. */
  private static List<Pair> candidates(Grid grid) {
    Map<Pair, Integer> dates = new HashMap<>();
    for (int day = 0; day < grid.dates().size(); day++) {
      for (List<Integer> alike : indexesByTotal(grid, day).values()) {
        if (alike.size() <= MOST_LOOPS_WITH_ONE_TOTAL) {
          countEachPair(alike, dates);
        }
      }
    }
    dates.values().removeIf(count -> count < MIN_DATES);
    return List.copyOf(dates.keySet());
  }

  private static Map<Integer, List<Integer>> indexesByTotal(Grid grid, int day) {
    Map<Integer, List<Integer>> byTotal = new HashMap<>();
    for (Loop loop : grid.loops()) {
      if (loop.total(day) > 0) {
        byTotal.computeIfAbsent(loop.total(day), first -> new ArrayList<>()).add(loop.index());
      }
    }
    return byTotal;
  }

  private static void countEachPair(List<Integer> indexes, Map<Pair, Integer> counts) {
    for (int i = 0; i < indexes.size(); i++) {
      for (int j = i + 1; j < indexes.size(); j++) {
        counts.merge(new Pair(indexes.get(i), indexes.get(j)), 1, Integer::sum);
      }
    }
  }

  /** It goes by the dates on which both count bikes. */
  private static boolean mostlyAgree(Loop one, Loop other) {
    int both = 0;
    int same = 0;
    for (int day = 0; day < one.dates().size(); day++) {
      if (one.total(day) > 0 && other.total(day) > 0) {
        both++;
        if (one.total(day) == other.total(day)) {
          same++;
        }
      }
    }
    return 100 * same >= MIN_PERCENT * both;
  }

  /** One sensor's bikes may be shared evenly between two directions, which then end together. */
  private static boolean areBothDirections(Loop one, Loop other, Grid grid) {
    return one.lastStoredDay() == other.lastStoredDay()
        && grid.otherDirection(one).equals(Optional.of(other));
  }

  /**
   * A street note on one alone may be older than the renumbering, and says nothing of the other.
   */
  private static boolean areNotedApart(Loop one, Loop other, Notes notes) {
    return notes.hasSameAs(one.number())
        || notes.hasSameAs(other.number())
        || (notes.streetOf(one.number()).isPresent() && notes.streetOf(other.number()).isPresent());
  }
}
