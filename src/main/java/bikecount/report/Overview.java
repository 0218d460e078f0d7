package bikecount.report;

import static java.util.Objects.requireNonNullElse;

import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.analysis.Fault;
import bikecount.analysis.Grid;
import bikecount.analysis.HourProfile;
import bikecount.analysis.Index;
import bikecount.analysis.Loop;
import bikecount.analysis.Months;
import bikecount.analysis.Series;
import bikecount.analysis.Street;
import bikecount.analysis.Traffic;
import bikecount.analysis.YearTotal;
import bikecount.model.Note;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The figures that go into a report. Each part is cut to the page's budget, whatever the table's
 * size.
 *
 * @param firstDate the table's, or null if it has no count
 * @param year the latest that has enough months, whose change the streets show
 * @param streets the busiest first, with the details of as many as fit
 * @param daysSince from when on the streets have their days
 * @param monthsSince the same for their months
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
    LocalDate daysSince,
    YearMonth monthsSince,
    Series.@Nullable Peak recordDay,
    List<StreetNote> notes,
    @JsonIgnore List<HourProfile.Believed> believed)
    implements Serializable {
  private static final int MAX_STREETS = 250;
  private static final int MAX_LOOP_DAYS = 200_000;
  private static final int MAX_LOOP_MONTHS = 12_000;

  public record Figures(@JsonUnwrapped Traffic traffic, Series days) implements Serializable {}

  /**
   * One direction of a street.
   *
   * @param faults the first and the last date of each
   * @param figures null if it is the street's only one
   */
  public record LoopFigures(
      Checkup.Sensor sensor,
      boolean faulty,
      List<List<LocalDate>> faults,
      @Nullable Figures figures)
      implements Serializable {}

  /**
   * One street.
   *
   * @param faulty whether one of its loops has an ongoing fault
   */
  public record StreetFigures(
      String id, String name, boolean faulty, Figures figures, List<LoopFigures> loops)
      implements Serializable {}

  /** A note, with the loop that shows it: its own, or the one that has its days. */
  public record StreetNote(String shownOn, @JsonUnwrapped Note note) implements Serializable {}

  public static Overview of(City city) {
    Grid grid = city.grid();
    Months months = Months.of(city);
    LocalDate last = requireNonNullElse(grid.lastDate(), LocalDate.EPOCH);

    Comparator<Traffic.Recent> busiest =
        Comparator.comparing(Traffic.Recent::ranked)
            .thenComparingLong(Traffic.Recent::bikesADay)
            .reversed();
    Map<Street, Traffic.@Nullable Recent> recent = new HashMap<>();
    grid.streets()
        .forEach(street -> recent.put(street, Traffic.recent(street.loops(), months, last)));
    List<Street> shown =
        grid.streets().stream()
            .sorted(Comparator.comparing(recent::get, Comparator.nullsLast(busiest)))
            .limit(MAX_STREETS)
            .toList();
    List<Loop> shownLoops = shown.stream().flatMap(street -> street.loops().stream()).toList();
    List<LocalDate> starts =
        shownLoops.stream().flatMap(loop -> city.live().dates(loop).limit(1)).toList();
    LocalDate daysSince = firstThatFits(starts, last, MAX_LOOP_DAYS).atDay(1);
    YearMonth monthsSince = firstThatFits(starts, last, MAX_LOOP_MONTHS * 30);
    Function<List<Loop>, Figures> figures =
        loops ->
            new Figures(
                Traffic.of(loops, months, last).since(monthsSince),
                Series.of(city, loops, daysSince));
    return new Overview(
        grid.firstDate(),
        grid.loops().stream().map(Loop::number).toList(),
        grid.streets().size(),
        months.latestYear().orElse(last.getYear()),
        Index.of(grid.streets(), months),
        YearTotal.of(city),
        Checkup.of(city),
        shown.stream().map(street -> figuresOf(city, street, figures, daysSince)).toList(),
        daysSince,
        monthsSince,
        Series.recordDay(city).orElse(null),
        notes(grid),
        shownLoops.stream()
            .flatMap(
                loop ->
                    HourProfile.Believed.of(city.mended(loop), monthsSince.withMonth(1).atDay(1))
                        .stream())
            .toList());
  }

  private static StreetFigures figuresOf(
      City city, Street street, Function<List<Loop>, Figures> figures, LocalDate since) {
    List<LoopFigures> loops = new ArrayList<>();
    for (Loop loop : street.loops()) {
      List<Fault> faults = city.mended(loop).faults();
      loops.add(
          new LoopFigures(
              Checkup.Sensor.of(city.grid(), loop),
              faults.stream().anyMatch(Fault::ongoing),
              faults.stream()
                  .filter(fault -> !fault.last().isBefore(since))
                  .map(fault -> List.of(fault.first(), fault.last()))
                  .toList(),
              street.loops().size() == 1 ? null : figures.apply(List.of(loop))));
    }
    return new StreetFigures(
        street.id(),
        street.name(),
        loops.stream().anyMatch(LoopFigures::faulty),
        figures.apply(street.loops()),
        loops);
  }

  /** The first month from which loops with these starts span no more than so many days together. */
  private static YearMonth firstThatFits(List<LocalDate> starts, LocalDate last, int days) {
    return Stream.iterate(YearMonth.from(LocalDate.EPOCH), month -> month.plusMonths(1))
        .filter(
            month ->
                month.equals(YearMonth.from(last))
                    || starts.stream()
                            .mapToLong(
                                start ->
                                    1
                                        + ChronoUnit.DAYS.between(
                                            ObjectUtils.max(start, month.atDay(1)), last))
                            .sum()
                        <= days)
        .findFirst()
        .orElseThrow();
  }

  private static List<StreetNote> notes(Grid grid) {
    return grid.notes().all().stream()
        .sorted(Comparator.comparing(Note::loop))
        .map(
            note ->
                new StreetNote(
                    grid.notes()
                        .owner(note.loop(), requireNonNullElse(note.first(), LocalDate.MIN))
                        .orElse(note.loop()),
                    note))
        .toList();
  }

  /** The hours of each street and each loop, by its id. Takes a table by hour. */
  public Map<String, Map<String, HourProfile>> hours(Dataset<Row> table) {
    Map<String, Map<String, HourProfile>> hours = HourProfile.byLoop(table, believed);
    for (StreetFigures street : streets) {
      hours.put(
          street.id(),
          HourProfile.ofStreet(
              street.loops().stream()
                  .map(loop -> hours.getOrDefault(loop.sensor().loop(), Map.of()))
                  .toList()));
    }
    return hours;
  }
}
