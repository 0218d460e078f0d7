package bikecount.analysis;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.estimates.MendedLoop.Entry;
import bikecount.analysis.faults.Fault;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.PublicHolidays;
import bikecount.analysis.grid.SchoolHolidays;
import bikecount.analysis.grid.Street;
import bikecount.analysis.growth.Index;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of days, faults and growth that the job reads from a city. Each lists its columns,
 * with where their values come from.
 */
public final class Views {
  /** A loop's day, with its street. */
  private record Day(
      Loop loop, String streetId, String street, Entry entry, @Nullable String holiday) {
    @Nullable Integer counted() {
      return loop.isStored(entry.day()) ? loop.total(entry.day()) : null;
    }
  }

  private record LoopFault(Loop loop, Fault fault) {}

  private record Growth(int base, Index.Entry entry) {}

  private record MonthlyGrowth(LocalDate month, double index) {}

  public static final View<?> DAYS =
      View.of(city -> days(city, MendedLoop::mended))
          .with("loop_number", "string", day -> day.loop.number())
          .with("street_id", "string", day -> day.streetId)
          .with("street", "string", day -> day.street)
          .with("date", "date", day -> day.entry.date())
          .with("day_type", "string", day -> dayType(day.entry.date()))
          .with("holiday_name", "string", day -> day.holiday)
          .with("counted", "int", Day::counted)
          .with("total", "int", day -> day.entry.total())
          .with("estimated", "boolean", day -> day.entry.isEstimated())
          .with("reason", "string", day -> day.entry.reason());

  public static final View<?> FAULTS =
      View.of(Views::faults)
          .with("loop_number", "string", row -> row.loop.number())
          .with("label", "string", row -> row.loop.label())
          .with("first_date", "date", row -> row.fault.first())
          .with("last_date", "date", row -> row.fault.last())
          .with("silent_days", "int", row -> row.fault.silentDays())
          .with("odd_days", "int", row -> row.fault.oddDays())
          .with("counted", "bigint", row -> row.fault.counted())
          .with("expected", "bigint", row -> row.fault.expected())
          .with("ongoing", "boolean", row -> row.fault.ongoing());

  public static final View<?> GROWTH =
      View.of(Views::growth)
          .with("base_year", "int", row -> row.base)
          .with("year", "int", row -> row.entry.year())
          .with("months", "int", row -> row.entry.months().size())
          .with("index", "double", row -> row.entry.index())
          .with("low", "double", row -> row.entry.low())
          .with("high", "double", row -> row.entry.high());

  public static final View<?> GROWTH_MONTHS =
      View.of(Views::growthMonths)
          .with("month", "date", row -> row.month)
          .with("index", "double", row -> row.index);

  private Views() {}

  public static View<?> filled(int maxGap) {
    return withoutGaps(city -> days(city, loop -> loop.filled(maxGap)));
  }

  public static View<?> mended(int maxGap) {
    return withoutGaps(city -> days(city, loop -> loop.mended(maxGap)));
  }

  private static View<Day> withoutGaps(View.Work<Stream<Day>> days) {
    return View.of(days)
        .with("loop_number", "string", day -> day.loop.number())
        .with("label", "string", day -> day.entry.label())
        .with("total", "int", day -> day.entry.total())
        .with("date", "date", day -> day.entry.date())
        .with("holiday_name", "string", day -> day.holiday)
        .with("estimated", "boolean", day -> day.entry.isEstimated());
  }

  private static Stream<Day> days(City city, Function<MendedLoop, List<Entry>> entries) {
    SchoolHolidays holidays = new SchoolHolidays(city.grid());
    return city.loops().stream()
        .flatMap(loop -> days(city, loop.loop(), entries.apply(loop), holidays));
  }

  /** A live day has its own holiday, and any other that of its date. */
  private static Stream<Day> days(
      City city, Loop loop, List<Entry> entries, SchoolHolidays holidays) {
    Street street = city.grid().streetOf(loop);
    String id = street.id();
    String name = city.map().nameOf(street);
    List<Day> days = new ArrayList<>();
    for (Entry entry : entries) {
      int day = entry.day();
      String holiday = city.live().isLive(loop, day) ? loop.texts(day).holiday() : holidays.on(day);
      days.add(new Day(loop, id, name, entry, holiday));
    }
    return days.stream();
  }

  private static String dayType(LocalDate date) {
    if (PublicHolidays.isOne(date)) {
      return "public_holiday";
    }
    return switch (date.getDayOfWeek()) {
      case SATURDAY -> "saturday";
      case SUNDAY -> "sunday";
      default -> "working";
    };
  }

  private static Stream<LoopFault> faults(City city) {
    return city.loops().stream()
        .flatMap(loop -> loop.faults().stream().map(fault -> new LoopFault(loop.loop(), fault)));
  }

  private static Stream<Growth> growth(City city) {
    Index index = city.index();
    return index.byBase().keySet().stream()
        .flatMap(base -> index.against(base).stream().map(entry -> new Growth(base, entry)));
  }

  private static Stream<MonthlyGrowth> growthMonths(City city) {
    Index index = city.index();
    List<MonthlyGrowth> rows = new ArrayList<>();
    for (Index.Entry year : index.usualBase().map(index::against).orElse(List.of())) {
      for (Map.Entry<Integer, Double> month : year.byMonth().entrySet()) {
        rows.add(new MonthlyGrowth(LocalDate.of(year.year(), month.getKey(), 1), month.getValue()));
      }
    }
    return rows.stream();
  }
}
