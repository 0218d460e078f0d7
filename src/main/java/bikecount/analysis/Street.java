package bikecount.analysis;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import bikecount.model.Note;
import bikecount.model.Notes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One loop, the two directions at one place, or the loops that a note joins.
 *
 * @param loops in the order of their numbers
 */
public record Street(String name, List<Loop> loops) {
  Street(List<Loop> loops) {
    this(nameFor(loops.get(0)), loops);
  }

  private static final Pattern LABEL = Pattern.compile("(?is)(.+) vers (.+)");
  private static final Pattern COMPASS =
      Pattern.compile("(?:le |l['’] ?)?(nord|sud)?[- ]?(est|ouest)?");

  /** A label's two parts, with spaces for its underscores. */
  record Name(String place, String direction) {
    static Optional<Name> of(@Nullable String label) {
      Matcher parts =
          LABEL.matcher(
              StringUtils.normalizeSpace(requireNonNullElse(label, "").replace('_', ' ')));
      return parts.matches()
          ? Optional.of(new Name(parts.group(1), parts.group(2)))
          : Optional.empty();
    }

    /** Such as "northeast", or empty if the direction is no point of the compass. */
    String compass() {
      Matcher point = COMPASS.matcher(direction.toLowerCase(Locale.ROOT));
      return !point.matches()
          ? ""
          : StringUtils.replaceEach(
              requireNonNullElse(point.group(1), "") + requireNonNullElse(point.group(2), ""),
              new String[] {"nord", "sud", "ouest", "est"},
              new String[] {"north", "south", "west", "east"});
    }

    boolean isOpposite(Name other) {
      return !compass().isEmpty()
          && other
              .compass()
              .equals(
                  StringUtils.replaceEach(
                      compass(),
                      new String[] {"north", "south", "west", "east"},
                      new String[] {"south", "north", "east", "west"}));
    }
  }

  /** Takes loops in the order of their numbers, and gives streets in the order of their first. */
  static List<Street> of(List<Loop> loops, Notes notes) {
    Function<Loop, Optional<Note>> noteOf =
        loop ->
            notes.about(loop.number()).stream()
                .filter(note -> note.kind() == Note.Kind.STREET)
                .findFirst();
    Stream<Street> noted =
        loops.stream()
            .filter(loop -> noteOf.apply(loop).isPresent())
            .collect(groupingBy(loop -> noteOf.apply(loop).orElseThrow().loops()))
            .values()
            .stream()
            .map(
                own ->
                    new Street(
                        noteOf.apply(own.get(0)).map(Note::value).orElse(nameFor(own.get(0))),
                        own));
    Stream<Street> others =
        byLabel(byLowestNumber(loops, notes))
            .map(
                street ->
                    street.loops.stream()
                        .filter(loop -> noteOf.apply(loop).isEmpty())
                        .sorted(Comparator.comparingInt(Loop::place))
                        .toList())
            .filter(left -> !left.isEmpty())
            .map(Street::new);
    return Stream.concat(noted, others)
        .sorted(Comparator.comparingInt(street -> street.loops.get(0).place()))
        .toList();
  }

  /** Loops of one name are paired in this order, which a loop's new number must not upset. */
  private static List<Loop> byLowestNumber(List<Loop> loops, Notes notes) {
    Map<String, String> lowest = new HashMap<>();
    for (Note note : notes.all()) {
      String owner = note.value();
      if (note.kind() == Note.Kind.SAME_AS && owner != null) {
        lowest.put(
            owner,
            Collections.min(
                List.of(lowest.getOrDefault(owner, owner), note.loop()), Loop.BY_NUMBER));
      }
    }
    return loops.stream()
        .sorted(
            Comparator.comparing(
                loop -> lowest.getOrDefault(loop.number(), loop.number()), Loop.BY_NUMBER))
        .toList();
  }

  private static Stream<Street> byLabel(List<Loop> loops) {
    Map<Object, List<Loop>> byPlace = new LinkedHashMap<>();
    for (Loop loop : loops) {
      Object place =
          Name.of(loop.label())
              .<Object>map(name -> name.place().toLowerCase(Locale.ROOT))
              .orElseGet(Object::new);
      byPlace.computeIfAbsent(place, first -> new ArrayList<>()).add(loop);
    }
    return byPlace.values().stream().flatMap(namesakes -> paired(namesakes).stream());
  }

  /** 50 Otages has four loops at two places, and the same bikes pass both. */
  private static List<Street> paired(List<Loop> namesakes) {
    if (namesakes.size() == 2
        && !nameOf(namesakes.get(0))
            .direction()
            .equalsIgnoreCase(nameOf(namesakes.get(1)).direction())) {
      return List.of(new Street(namesakes));
    }
    List<Street> streets = new ArrayList<>();
    Deque<Loop> left = new ArrayDeque<>(namesakes);
    while (!left.isEmpty()) {
      Loop loop = left.pop();
      Optional<Loop> opposite =
          left.stream().filter(other -> nameOf(loop).isOpposite(nameOf(other))).findFirst();
      opposite.ifPresent(left::remove);
      streets.add(new Street(Stream.concat(Stream.of(loop), opposite.stream()).toList()));
    }
    return streets;
  }

  public String id() {
    return loops.stream().map(Loop::number).collect(joining("+"));
  }

  /** The name in the loop's label, else the label, else the number. */
  static String nameFor(Loop loop) {
    return Name.of(loop.label())
        .map(Name::place)
        .orElse(requireNonNullElse(loop.label(), loop.number()));
  }

  private static Name nameOf(Loop loop) {
    return Name.of(loop.label()).orElseThrow();
  }
}
