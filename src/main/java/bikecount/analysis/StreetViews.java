package bikecount.analysis;

import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Street;
import bikecount.analysis.growth.StreetMonth;
import bikecount.analysis.growth.StreetYear;
import bikecount.analysis.growth.YearComparison;
import bikecount.places.Place;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that sum a city up by street or by loop. */
public final class StreetViews {
  /** What a row tells of, and where that is. */
  private record OnAStreet<T>(String id, String name, @Nullable Place place, T what) {
    static <T> OnAStreet<T> of(City city, Street street, Optional<Place> place, T what) {
      return new OnAStreet<>(street.id(), city.map().nameOf(street), place.orElse(null), what);
    }

    @Nullable Double latitude() {
      return place == null ? null : place.latitude();
    }

    @Nullable Double longitude() {
      return place == null ? null : place.longitude();
    }
  }

  private record LiveLoop(Loop loop, @Nullable LocalDate first, @Nullable LocalDate last) {}

  private record LoopYear(Loop loop, int year, LoopDays days) {}

  public static final View<?> LOOPS =
      View.of(StreetViews::loops)
          .with("loop_number", "string", row -> row.what.loop.number())
          .with("label", "string", row -> row.what.loop.label())
          .with("street_id", "string", OnAStreet::id)
          .with("street", "string", OnAStreet::name)
          .with("first_date", "date", row -> row.what.first)
          .with("last_date", "date", row -> row.what.last)
          .with("latitude", "double", OnAStreet::latitude)
          .with("longitude", "double", OnAStreet::longitude);

  public static final View<?> LOOP_YEARS =
      View.of(StreetViews::loopYears)
          .with("loop_number", "string", row -> row.loop.number())
          .with("label", "string", row -> row.loop.label())
          .with("year", "int", LoopYear::year)
          .with("believed_days", "int", row -> row.days.believed())
          .with("odd_days", "int", row -> row.days.odd())
          .with("silent_days", "int", row -> row.days.silent());

  public static final View<?> STREET_YEARS =
      View.of(city -> ofEachStreet(city, street -> StreetYear.of(street.loops(), city.months())))
          .with("street_id", "string", OnAStreet::id)
          .with("street", "string", OnAStreet::name)
          .with("year", "int", row -> row.what.year())
          .with("days", "int", row -> row.what.days())
          .with("bikes", "bigint", row -> row.what.bikes())
          .with("estimated_bikes", "bigint", row -> row.what.estimatedBikes())
          .with("bikes_a_day", "double", row -> row.what.bikesADay())
          .with("against_year", "int", row -> compared(row.what, YearComparison::year))
          .with("change", "double", row -> compared(row.what, YearComparison::change))
          .with("doubt", "string", row -> compared(row.what, YearComparison::doubt))
          .with("months", "int", row -> compared(row.what, against -> against.months().size()))
          .with("compared_a_day", "double", row -> compared(row.what, YearComparison::comparedADay))
          .with("against_a_day", "double", row -> compared(row.what, YearComparison::againstADay))
          .with("working_day", "double", row -> row.what.workingDay())
          .with("whole_days", "int", row -> row.what.wholeDays())
          .with("latitude", "double", OnAStreet::latitude)
          .with("longitude", "double", OnAStreet::longitude);

  public static final View<?> STREET_MONTHS =
      View.of(city -> ofEachStreet(city, street -> StreetMonth.of(street.loops(), city.months())))
          .with("street_id", "string", OnAStreet::id)
          .with("street", "string", OnAStreet::name)
          .with("month", "date", row -> row.what.month().atDay(1))
          .with("days", "int", row -> row.what.days())
          .with("bikes", "bigint", row -> row.what.bikes())
          .with("estimated_bikes", "bigint", row -> row.what.estimatedBikes())
          .with("whole", "boolean", row -> row.what.whole());

  private StreetViews() {}

  private static Stream<OnAStreet<LiveLoop>> loops(City city) {
    List<OnAStreet<LiveLoop>> rows = new ArrayList<>();
    for (Street street : city.grid().streets()) {
      for (Loop loop : street.loops()) {
        LiveLoop live = new LiveLoop(loop, city.live().firstDate(loop), city.live().lastDate(loop));
        rows.add(OnAStreet.of(city, street, city.map().placeOf(loop), live));
      }
    }
    return rows.stream();
  }

  private static Stream<LoopYear> loopYears(City city) {
    List<LoopYear> rows = new ArrayList<>();
    for (Loop loop : city.grid().loops()) {
      LoopDays.of(city, loop, LocalDate::getYear)
          .forEach((year, days) -> rows.add(new LoopYear(loop, year, days)));
    }
    return rows.stream();
  }

  private static <T> Stream<OnAStreet<T>> ofEachStreet(
      City city, Function<Street, List<T>> periods) {
    List<OnAStreet<T>> rows = new ArrayList<>();
    for (Street street : city.grid().streets()) {
      for (T period : periods.apply(street)) {
        rows.add(OnAStreet.of(city, street, city.map().placeOf(street), period));
      }
    }
    return rows.stream();
  }

  private static @Nullable Object compared(
      StreetYear year, Function<YearComparison, @Nullable Object> part) {
    YearComparison against = year.against();
    return against == null ? null : part.apply(against);
  }
}
