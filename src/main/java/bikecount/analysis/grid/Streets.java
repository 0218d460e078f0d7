package bikecount.analysis.grid;

import bikecount.notes.Note;
import bikecount.notes.Notes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** Groups loops into streets: as the notes say, and otherwise by their labels. */
final class Streets {
  private Streets() {}

  /** In the order of their first loops. */
  static List<Street> of(List<Loop> loops, Notes notes) {
    List<Street> streets = new ArrayList<>();
    Map<String, List<Loop>> noted = new HashMap<>();
    for (Loop loop : loops) {
      notes
          .streetOf(loop.number())
          .ifPresent(
              note -> noted.computeIfAbsent(note.loops(), first -> new ArrayList<>()).add(loop));
    }
    for (List<Loop> street : noted.values()) {
      streets.add(Street.of(notes.streetOf(street.get(0).number()).orElseThrow().value(), street));
    }
    for (List<Loop> street : byLabel(byLowestNumber(loops, notes))) {
      List<Loop> left =
          street.stream().filter(loop -> notes.streetOf(loop.number()).isEmpty()).toList();
      if (!left.isEmpty()) {
        streets.add(Street.of(null, left));
      }
    }
    streets.sort(Comparator.comparingInt(street -> street.loops().get(0).index()));
    return streets;
  }

  /** Loops of one name are paired in this order, which a loop's new number must not upset. */
  private static List<Loop> byLowestNumber(List<Loop> loops, Notes notes) {
    Map<String, String> lowest = new HashMap<>();
    loops.forEach(loop -> lowest.put(loop.number(), loop.number()));
    for (Note note : notes.all()) {
      if (note.kind() == Note.Kind.SAME_AS) {
        lowest.merge(note.value(), note.loop(), BinaryOperator.minBy(Loop.BY_NUMBER));
      }
    }
    return loops.stream()
        .sorted(Comparator.comparing(loop -> lowest.get(loop.number()), Loop.BY_NUMBER))
        .toList();
  }

  private static List<List<Loop>> byLabel(List<Loop> loops) {
    List<List<Loop>> streets = new ArrayList<>();
    Map<String, List<Loop>> byName = new HashMap<>();
    for (Loop loop : loops) {
      Optional<Label> label = Label.of(loop);
      if (label.isPresent()) {
        String name = label.get().name().toLowerCase(Locale.ROOT);
        byName.computeIfAbsent(name, first -> new ArrayList<>()).add(loop);
      } else {
        streets.add(List.of(loop));
      }
    }
    for (List<Loop> namesakes : byName.values()) {
      if (areTwoDirections(namesakes)) {
        streets.add(namesakes);
      } else {
        streets.addAll(pairByCompass(namesakes));
      }
    }
    return streets;
  }

  private static boolean areTwoDirections(List<Loop> namesakes) {
    return namesakes.size() == 2
        && !labelOf(namesakes.get(0))
            .direction()
            .equalsIgnoreCase(labelOf(namesakes.get(1)).direction());
  }

  /**
   * 50 Otages has four loops at two places, and the same bikes pass both. Each loop joins the first
   * one that points the opposite way and is still alone.
   */
  private static List<List<Loop>> pairByCompass(List<Loop> namesakes) {
    List<List<Loop>> streets = new ArrayList<>();
    Map<String, Deque<List<Loop>>> aloneByCompass = new HashMap<>();
    for (Loop loop : namesakes) {
      Label label = labelOf(loop);
      Deque<List<Loop>> opposite =
          aloneByCompass.getOrDefault(label.oppositeCompass(), new ArrayDeque<>());
      if (!label.compass().isEmpty() && !opposite.isEmpty()) {
        opposite.remove().add(loop);
      } else {
        List<Loop> street = new ArrayList<>(List.of(loop));
        streets.add(street);
        aloneByCompass.computeIfAbsent(label.compass(), first -> new ArrayDeque<>()).add(street);
      }
    }
    return streets;
  }

  private static Label labelOf(Loop loop) {
    return Label.of(loop).orElseThrow();
  }
}
