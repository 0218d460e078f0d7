package bikecount.analysis;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.faults.Fault;
import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.Levels;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Timeline;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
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
  public static final int MIN_DAYS = Levels.MIN_DAYS;
  private static final MathContext TWO_DIGITS = new MathContext(2);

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
    if (grid.loops().isEmpty()) {
      return new Checkup(null, null, null, false, List.of(), List.of());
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
        repairs(city, lastWeek),
        grid.loops().stream()
            .filter(loop -> !loop.isOutOfUse() && isLongSilent(city.live(), loop))
            .map(loop -> Sensor.of(grid, loop))
            .toList());
  }

  private static boolean wasJudged(City city, Loop loop, int[] days) {
    return IntStream.of(days)
        .anyMatch(day -> city.live().isLive(loop, day) && city.usual().canJudge(loop, day));
  }

  private static List<Repair> repairs(City city, int[] lastWeek) {
    List<Repair> repairs = new ArrayList<>();
    for (MendedLoop loop : city.loops()) {
      for (Fault fault : loop.faults()) {
        if (fault.ongoing()) {
          repairs.add(
              new Repair(Sensor.of(city.grid(), loop.loop()), fault, expectedADay(loop, lastWeek)));
        }
      }
    }
    repairs.sort(Comparator.comparingLong(repair -> -repair.fault().bikesADay()));
    return repairs;
  }

  private static @Nullable Long expectedADay(MendedLoop loop, int[] days) {
    Long bikes = loop.expected(days);
    if (bikes == null) {
      return null;
    }
    return new BigDecimal(Math.round((double) bikes / days.length), TWO_DIGITS).longValue();
  }

  /** A loop that was never live has been silent from its first row on. */
  private static boolean isLongSilent(LiveDays live, Loop loop) {
    BitSet days = live.days(loop);
    int since = days.isEmpty() ? loop.storedDays().nextSetBit(0) : days.length() - 1;
    Timeline dates = loop.dates();
    return dates.number(dates.lastDay()) - dates.number(since) > LiveDays.MAX_SILENCE;
  }
}
