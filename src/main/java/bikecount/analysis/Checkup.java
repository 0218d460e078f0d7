package bikecount.analysis;

import static java.util.Objects.requireNonNull;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.faults.Fault;
import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.Levels;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Median;
import bikecount.analysis.grid.Timeline;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the person who repairs sensors should know.
 *
 * @param lastDate the table's, or null if it has no count
 * @param lastLive its newest live day
 * @param deadSince the date from which no loop has been live, if that is so on the last three
 * @param judged whether its last week had enough loops and days to tell odd days
 * @param repairs those that miss or add most bikes a day first
 * @param longSilent the loops without a live day in the last year
 * @param onlyZeros those that have never counted a bike, which are in neither of those lists
 */
public record Checkup(
    @Nullable LocalDate lastDate,
    @Nullable LocalDate lastLive,
    @Nullable LocalDate deadSince,
    boolean judged,
    List<Repair> repairs,
    List<Silence> longSilent,
    List<Sensor> onlyZeros)
    implements Serializable {
  public static final int MIN_LOOPS = Baseline.MIN_LOOPS;
  public static final int MIN_DAYS = Levels.MIN_DAYS;

  /** A loop that fails again within so many dates was never really mended. */
  private static final int RELAPSE = 28;

  private static final MathContext TWO_DIGITS = new MathContext(2);

  /**
   * An ongoing fault.
   *
   * @param usualDay the bikes of the loop's usual day in the last twelve months, to two digits, or
   *     null if it has no day to tell that from
   * @param firstFailed when its troubles began, if it has only lately got over another fault
   */
  public record Repair(
      Sensor sensor, Fault fault, @Nullable Long usualDay, @Nullable LocalDate firstFailed)
      implements Serializable {
    /** One cabinet serves both directions, and when it fails they do within a few days. */
    boolean cameWith(Repair other) {
      return sensor.streetId().equals(other.sensor.streetId())
          && Math.abs(ChronoUnit.DAYS.between(fault.first(), other.fault.first())) < Timeline.WEEK;
    }
  }

  /** A loop that has been silent for over a year, and its last live date. */
  public record Silence(Sensor sensor, LocalDate lastDate) implements Serializable {}

  /** The repairs, with those of a street whose directions failed together as one. */
  public List<List<Repair>> visits() {
    Map<String, List<Repair>> lastByStreet = new HashMap<>();
    List<List<Repair>> visits = new ArrayList<>();
    for (Repair repair : repairs) {
      List<Repair> visit = lastByStreet.get(repair.sensor.streetId());
      if (visit == null || !repair.cameWith(visit.get(0))) {
        visit = new ArrayList<>();
        visits.add(visit);
        lastByStreet.put(repair.sensor.streetId(), visit);
      }
      visit.add(repair);
    }
    visits.forEach(visit -> visit.sort(Comparator.comparing(repair -> repair.sensor.loop())));
    visits.sort(Comparator.comparingLong(visit -> -bikesADay(visit)));
    return visits;
  }

  private static long bikesADay(List<Repair> visit) {
    return visit.stream().mapToLong(repair -> repair.fault.bikesADay()).sum();
  }

  public static Checkup of(City city) {
    Grid grid = city.grid();
    if (grid.loops().isEmpty()) {
      return new Checkup(null, null, null, false, List.of(), List.of(), List.of());
    }
    Timeline dates = grid.dates();
    int[] lastWeek = dates.around(dates.number(dates.lastDay()), Timeline.WEEK - 1).toArray();
    int lastLive = city.live().lastLoadedDay();
    int[] dead = grid.storedDays().filter(day -> day > lastLive).toArray();
    return new Checkup(
        grid.lastDate(),
        lastLive < 0 ? null : dates.date(lastLive),
        dead.length < Fault.MIN_DAYS ? null : dates.date(dead[0]),
        grid.loops().stream().anyMatch(loop -> wasJudged(city, loop, lastWeek)),
        repairs(city),
        inUse(grid)
            .filter(loop -> !hasOnlyZeros(loop) && isLongSilent(city.live(), loop))
            .map(
                loop ->
                    new Silence(Sensor.of(grid, loop), requireNonNull(city.live().lastDate(loop))))
            .toList(),
        inUse(grid).filter(Checkup::hasOnlyZeros).map(loop -> Sensor.of(grid, loop)).toList());
  }

  private static Stream<Loop> inUse(Grid grid) {
    return grid.loops().stream().filter(loop -> !loop.isOutOfUse());
  }

  private static boolean hasOnlyZeros(Loop loop) {
    return loop.dates().days().allMatch(day -> loop.total(day) == 0);
  }

  private static boolean wasJudged(City city, Loop loop, int[] days) {
    return IntStream.of(days)
        .anyMatch(day -> city.live().isLive(loop, day) && city.usual().canJudge(loop, day));
  }

  private static List<Repair> repairs(City city) {
    List<Repair> repairs = new ArrayList<>();
    for (MendedLoop loop : city.loops()) {
      for (Fault fault : loop.faults()) {
        if (fault.ongoing() && !hasOnlyZeros(loop.loop())) {
          repairs.add(
              new Repair(
                  Sensor.of(city.grid(), loop.loop()),
                  fault,
                  usualDay(loop),
                  firstFailed(loop.faults(), fault)));
        }
      }
    }
    repairs.sort(Comparator.comparingLong(repair -> -repair.fault().bikesADay()));
    return repairs;
  }

  /** Haudaudine's loop failed from July 2025, had one good week in December, and failed again. */
  private static @Nullable LocalDate firstFailed(List<Fault> all, Fault ongoing) {
    Fault first = ongoing;
    for (int i = all.indexOf(ongoing) - 1; i >= 0; i--) {
      if (first.mayBeOlder() || all.get(i).last().plusDays(RELAPSE).isBefore(first.first())) {
        break;
      }
      first = all.get(i);
    }
    return first.equals(ongoing) ? null : first.first();
  }

  /** It is the median. The last week alone may be that of Christmas. */
  private static @Nullable Long usualDay(MendedLoop loop) {
    Timeline dates = loop.loop().dates();

    double bikes =
        Median.of(
            dates
                .around(dates.number(dates.lastDay()), Timeline.YEAR)
                .filter(loop::hasEstimate)
                .mapToDouble(loop::estimate));
    return Double.isNaN(bikes) ? null : new BigDecimal(Math.round(bikes), TWO_DIGITS).longValue();
  }

  /** Takes a loop that has counted a bike, and so has a live day. */
  private static boolean isLongSilent(LiveDays live, Loop loop) {
    int since = live.days(loop).length() - 1;
    Timeline dates = loop.dates();
    return dates.number(dates.lastDay()) - dates.number(since) > LiveDays.MAX_SILENCE;
  }
}
