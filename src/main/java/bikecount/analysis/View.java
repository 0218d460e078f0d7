package bikecount.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that is read from a grid.
 *
 * @param columns as in SQL
 */
public record View(String columns, Work<Stream<List<@Nullable Object>>> rows) {
  private static final String DAYS =
      "loop_number string, label string, total int, date date, holiday_name string, estimated"
          + " boolean";

  /** It travels to the task that has the grid. */
  public interface Work<T> extends Serializable {
    T on(Grid grid);
  }

  public static final View FAULTS =
      new View(
          "loop_number string, label string, first_date date, last_date date, silent_days int,"
              + " odd_days int, counted bigint, expected bigint, ongoing boolean",
          grid -> City.of(grid).loops().stream().flatMap(View::faults));

  public static final View LOOPS =
      new View(
          "loop_number string, label string, street_id string, street string, first_date date,"
              + " last_date date",
          grid -> loops(LiveDays.in(grid)));

  public static View filled(int maxGap) {
    return new View(DAYS, grid -> days(City.of(grid), loop -> loop.filled(maxGap)));
  }

  public static View mended(int maxGap) {
    return new View(DAYS, grid -> days(City.of(grid), loop -> loop.mended(maxGap)));
  }

  private static Stream<List<@Nullable Object>> days(
      City city, Function<MendedLoop, List<MendedLoop.Entry>> entries) {
    List<@Nullable String> holidays = city.live().holidays();
    return city.loops().stream()
        .flatMap(
            loop ->
                entries.apply(loop).stream()
                    .map(
                        entry ->
                            row(
                                loop.loop().number(),
                                entry.texts().label(),
                                entry.total(),
                                city.grid().dates().date(entry.day()),
                                loop.states()[entry.day()].isLive()
                                    ? entry.texts().holiday()
                                    : holidays.get(entry.day()),
                                entry.reason() != null)));
  }

  private static Stream<List<@Nullable Object>> faults(MendedLoop loop) {
    return loop.faults().stream()
        .map(
            fault ->
                row(
                    loop.loop().number(),
                    loop.loop().label(),
                    fault.first(),
                    fault.last(),
                    fault.silentDays(),
                    fault.oddDays(),
                    fault.counted(),
                    fault.expected(),
                    fault.ongoing()));
  }

  private static Stream<List<@Nullable Object>> loops(LiveDays live) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Street street : live.grid().streets()) {
      for (Loop loop : street.loops()) {
        int[] days = live.days(loop);
        rows.add(
            row(
                loop.number(),
                loop.label(),
                street.id(),
                street.name(),
                days.length == 0 ? null : loop.dates().date(days[0]),
                days.length == 0 ? null : loop.dates().date(days[days.length - 1])));
      }
    }
    return rows.stream();
  }

  private static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }
}
