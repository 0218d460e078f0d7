package bikecount.analysis;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
 */
public record Checkup(
    @Nullable LocalDate lastDate,
    @Nullable LocalDate lastLive,
    @Nullable LocalDate deadSince,
    boolean judged,
    List<Repair> repairs,
    List<Sensor> longSilent)
    implements Serializable {
  public static final int MIN_LOOPS = Baseline.MIN_LOOPS;
  public static final int MIN_DAYS = Baseline.MIN_DAYS;

  /**
   * A loop as a person names it.
   *
   * @param direction as the label has it, or empty
   * @param compass the same as a word such as "northeast", or empty if it is no point of the
   *     compass
   */
  public record Sensor(
      String loop,
      @Nullable String label,
      String streetId,
      String street,
      String direction,
      String compass)
      implements Serializable {
    public static Sensor of(Grid grid, Loop loop) {
      Street street = grid.streetOf(loop);
      Optional<Street.Name> name = Street.Name.of(loop.label());
      return new Sensor(
          loop.number(),
          loop.label(),
          street.id(),
          street.name(),
          name.map(Street.Name::direction).orElse(""),
          name.map(Street.Name::compass).orElse(""));
    }
  }

  /**
   * An ongoing fault.
   *
   * @param expectedNow the bikes a day that the loop should have counted in the last week, to two
   *     digits, or null if it has no day to tell that from
   */
  public record Repair(Sensor sensor, Fault fault, @Nullable Long expectedNow)
      implements Serializable {}

  public static Checkup of(City city) {
    Grid grid = city.grid();
    Timeline dates = grid.dates();
    if (grid.loops().isEmpty()) {
      return new Checkup(null, null, null, false, List.of(), List.of());
    }
    int today = dates.number(dates.size() - 1);
    int[] lastWeek = dates.around(today, Timeline.WEEK - 1).toArray();
    List<Repair> repairs = new ArrayList<>();
    for (MendedLoop loop : city.loops()) {
      for (Fault fault : loop.faults().stream().filter(Fault::ongoing).toList()) {
        repairs.add(new Repair(Sensor.of(grid, loop.loop()), fault, expectedADay(loop, lastWeek)));
      }
    }
    repairs.sort(Comparator.comparingLong(repair -> -repair.fault().bikesADay()));
    LiveDays live = city.live();
    int[] dead = grid.storedDays().filter(day -> day >= live.loaded().length()).toArray();
    return new Checkup(
        grid.lastDate(),
        live.loaded().isEmpty() ? null : dates.date(live.loaded().length() - 1),
        dead.length < Fault.MIN_DAYS ? null : dates.date(dead[0]),
        grid.loops().stream()
            .anyMatch(
                loop ->
                    IntStream.of(lastWeek)
                        .anyMatch(
                            day -> live.isLive(loop, day) && city.usual().canJudge(loop, day))),
        repairs,
        grid.loops().stream()
            .filter(loop -> !loop.isOutOfUse())
            .filter(loop -> dates.number(silentSince(live, loop)) < today - LiveDays.MAX_SILENCE)
            .map(loop -> Sensor.of(grid, loop))
            .toList());
  }

  /** A loop that was never live has been silent from its first row on. */
  private static int silentSince(LiveDays live, Loop loop) {
    return IntStream.of(live.days(loop))
        .max()
        .orElseGet(() -> loop.dates().days().filter(loop::isStored).min().orElseThrow());
  }

  private static @Nullable Long expectedADay(MendedLoop loop, int[] days) {
    Long bikes = Fault.expected(days, loop.estimates());
    return bikes == null ? null : roughly(Math.round((double) bikes / days.length));
  }

  private static long roughly(long bikes) {
    return new BigDecimal(bikes, new MathContext(2)).longValue();
  }
}
