package bikecount.analysis;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/**
 * A table that is read from a city. Its cells are texts, numbers, dates and the constants of enums.
 *
 * @param columns as in SQL
 */
public record View(String columns, Work<Stream<List<@Nullable Object>>> rows) {
  private static final String FILLED =
      "loop_number string, label string, total int, date date, holiday_name string, estimated"
          + " boolean";

  /** It travels to the task that has the city. */
  public interface Work<T> extends Serializable {
    T on(City city);
  }

  public static final View DAYS =
      new View(
          "loop_number string, street_id string, street string, date date, day_type string,"
              + " holiday_name string, counted int, total int, estimated boolean, reason string",
          View::days);

  public static final View FAULTS =
      new View(
          "loop_number string, label string, first_date date, last_date date, silent_days int,"
              + " odd_days int, counted bigint, expected bigint, ongoing boolean",
          city -> city.loops().stream().flatMap(View::faults));

  public static final View LOOPS =
      new View(
          "loop_number string, label string, street_id string, street string, first_date date,"
              + " last_date date",
          View::loops);

  public static final View STREET_YEARS =
      new View(
          "street_id string, street string, year int, days int, bikes bigint, estimated_bikes"
              + " bigint, bikes_a_day double, against_year int, change double, doubt string",
          View::streetYears);

  public static final View GROWTH =
      new View(
          "base_year int, year int, months int, index double, low double, high double",
          city ->
              Index.of(city).byBase().entrySet().stream()
                  .flatMap(base -> growth(base.getKey(), base.getValue())));

  public static final View GROWTH_MONTHS =
      new View("month date, index double", city -> growthMonths(Index.of(city)));

  public static View filled(int maxGap) {
    return new View(FILLED, city -> filled(city, loop -> loop.filled(maxGap)));
  }

  public static View mended(int maxGap) {
    return new View(FILLED, city -> filled(city, loop -> loop.mended(maxGap)));
  }

  private static Stream<List<@Nullable Object>> filled(
      City city, Function<MendedLoop, List<MendedLoop.Entry>> entries) {
    List<@Nullable String> holidays = city.grid().holidays();
    Function<MendedLoop, Stream<List<@Nullable Object>>> rows =
        loop ->
            entries.apply(loop).stream()
                .map(
                    day ->
                        row(
                            loop.loop().number(),
                            day.texts().label(),
                            day.total(),
                            day.date(),
                            loop.holiday(day, holidays),
                            day.reason() != null));
    return city.loops().stream().flatMap(rows);
  }

  private static Stream<List<@Nullable Object>> days(City city) {
    List<@Nullable String> holidays = city.grid().holidays();
    return city.loops().stream()
        .flatMap(
            mended -> {
              Loop loop = mended.loop();
              Street street = city.grid().streetOf(loop);
              String id = street.id();
              return mended.mended(LiveDays.USUAL_MAX_GAP).stream()
                  .map(
                      day ->
                          row(
                              loop.number(),
                              id,
                              street.name(),
                              day.date(),
                              PublicHolidays.dayType(day.date()),
                              mended.holiday(day, holidays),
                              loop.isStored(day.day()) ? loop.total(day.day()) : null,
                              day.total(),
                              day.reason() != null,
                              day.reason()));
            });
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

  private static Stream<List<@Nullable Object>> loops(City city) {
    LiveDays live = city.live();
    return city.grid().streets().stream()
        .flatMap(
            street ->
                street.loops().stream()
                    .map(
                        loop ->
                            row(
                                loop.number(),
                                loop.label(),
                                street.id(),
                                street.name(),
                                live.dates(loop).findFirst().orElse(null),
                                live.dates(loop).max(Comparator.naturalOrder()).orElse(null))));
  }

  private static Stream<List<@Nullable Object>> streetYears(City city) {
    Months months = Months.of(city);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Street street : city.grid().streets()) {
      for (StreetYear year : StreetYear.of(street.loops(), months)) {
        StreetYear.Comparison against = year.against();
        rows.add(
            ListUtils.union(
                row(
                    street.id(),
                    street.name(),
                    year.year(),
                    year.days(),
                    year.bikes(),
                    year.estimatedBikes(),
                    year.bikesADay()),
                against == null
                    ? row(null, null, null)
                    : row(against.year(), against.change(), against.doubt())));
      }
    }
    return rows.stream();
  }

  private static Stream<List<@Nullable Object>> growth(int base, List<Index.Entry> years) {
    return years.stream()
        .map(
            year ->
                row(
                    base,
                    year.year(),
                    year.months().size(),
                    year.index(),
                    year.low(),
                    year.high()));
  }

  private static Stream<List<@Nullable Object>> growthMonths(Index index) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Index.Entry year : index.usualBase().map(index::against).orElse(List.of())) {
      year.byMonth()
          .forEach((month, bikes) -> rows.add(row(LocalDate.of(year.year(), month, 1), bikes)));
    }
    return rows.stream();
  }

  private static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }
}
