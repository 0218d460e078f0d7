package bikecount.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.analysis.Sensor;
import bikecount.analysis.faults.Fault;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Street;
import bikecount.analysis.growth.Index;
import bikecount.notes.Note;
import bikecount.notes.Notes;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The figures that the page has from the city. Each part is cut to the page's budget, whatever the
 * table's size.
 *
 * @param firstDate the table's, or null if it has no count
 * @param year the latest that has enough months, whose change the streets show
 * @param streets the busiest first, with the details of as many as fit
 * @param sameAs for each number that a note or a renumbering gives to another loop, that loop
 */
public record Overview(
    @Nullable LocalDate firstDate,
    @JsonIgnore List<String> loopNumbers,
    int streetCount,
    int year,
    Index index,
    List<YearTotal> totals,
    Checkup checkup,
    List<StreetFigures> streets,
    @JsonUnwrapped Reach reach,
    @Nullable RecordDay recordDay,
    List<StreetNote> notes,
    Map<String, String> sameAs,
    @JsonIgnore List<BelievedDates> believed)
    implements Serializable {
  private static final int MAX_STREETS = 250;
  private static final int MAX_OTHER_NUMBERS = 2_000;

  /**
   * One direction of a street.
   *
   * @param faults the first and the last date of each
   * @param figures null if it is the street's only one
   */
  public record LoopFigures(
      Sensor sensor,
      boolean faulty,
      List<List<LocalDate>> faults,
      List<Coverage> coverage,
      @Nullable Figures figures)
      implements Serializable {
    static LoopFigures of(City city, Loop loop, Reach reach) {
      List<Fault> faults = city.mended(loop).faults();
      boolean alone = city.grid().streetOf(loop).loops().size() == 1;
      return new LoopFigures(
          Sensor.of(city.grid(), loop),
          faults.stream().anyMatch(Fault::ongoing),
          faults.stream()
              .filter(fault -> !fault.last().isBefore(reach.daysSince()))
              .map(fault -> List.of(fault.first(), fault.last()))
              .toList(),
          Coverage.of(city, loop, reach.monthsSince()),
          alone ? null : Figures.of(city, List.of(loop), reach));
    }
  }

  /**
   * One street.
   *
   * @param faulty whether one of its loops has an ongoing fault
   */
  public record StreetFigures(
      String id, String name, boolean faulty, Figures figures, List<LoopFigures> loops)
      implements Serializable {
    static StreetFigures of(City city, Street street, Reach reach) {
      List<LoopFigures> loops =
          street.loops().stream().map(loop -> LoopFigures.of(city, loop, reach)).toList();
      boolean faulty = loops.stream().anyMatch(LoopFigures::faulty);
      return new StreetFigures(
          street.id(),
          city.map().nameOf(street),
          faulty,
          Figures.of(city, street.loops(), reach),
          loops);
    }
  }

  /** A note, with the loop that shows it: its own, or the one that has its days. */
  public record StreetNote(String shownOn, @JsonUnwrapped Note note) implements Serializable {
    static StreetNote of(Note note, Notes all) {
      LocalDate first = requireNonNullElse(note.first(), LocalDate.MIN);
      return new StreetNote(all.owner(note.loop(), first).orElse(note.loop()), note);
    }
  }

  public static Overview of(City city) {
    Grid grid = city.grid();
    LocalDate last = requireNonNullElse(grid.lastDate(), LocalDate.EPOCH);
    List<Street> shown = busiestStreets(city);
    List<Loop> shownLoops = shown.stream().flatMap(street -> street.loops().stream()).toList();
    Reach reach =
        Reach.of(
            shownLoops.stream().map(city.live()::firstDate).filter(Objects::nonNull).toList(),
            last);
    LocalDate firstShownYear = reach.monthsSince().withMonth(1).atDay(1);
    Set<String> shownNumbers = shownLoops.stream().map(Loop::number).collect(toSet());
    List<StreetNote> notes =
        grid.notes().all().stream()
            .map(note -> StreetNote.of(note, grid.notes()))
            .filter(
                note -> note.shownOn.equals(Note.EVERY_LOOP) || shownNumbers.contains(note.shownOn))
            .toList();
    return new Overview(
        grid.firstDate(),
        grid.map(Loop::number),
        grid.streets().size(),
        city.months().latestYear().orElse(last.getYear()),
        city.index(),
        YearTotal.of(city),
        Checkup.of(city),
        shown.stream().map(street -> StreetFigures.of(city, street, reach)).toList(),
        reach,
        RecordDay.of(city),
        notes,
        sameAs(notes),
        shownLoops.stream()
            .flatMap(loop -> BelievedDates.of(city.mended(loop), firstShownYear).stream())
            .toList());
  }

  private static Map<String, String> sameAs(List<StreetNote> notes) {
    Map<String, String> owners = new TreeMap<>();
    notes.stream()
        .filter(shown -> shown.note.kind() == Note.Kind.SAME_AS)
        .limit(MAX_OTHER_NUMBERS)
        .forEach(shown -> owners.put(shown.note.loop(), shown.shownOn));
    return owners;
  }

  private static List<Street> busiestStreets(City city) {
    Map<Street, @Nullable Review> recent = new HashMap<>();
    for (Street street : city.grid().streets()) {
      recent.put(street, Review.ofLate(city, street.loops()));
    }
    return city.grid().streets().stream()
        .sorted(Comparator.comparing(recent::get, Comparator.nullsLast(Review.BUSIEST_FIRST)))
        .limit(MAX_STREETS)
        .toList();
  }
}
