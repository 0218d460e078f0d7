package bikecount.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.countDistinct;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import bikecount.analysis.Filling;
import bikecount.analysis.LoopDays;
import bikecount.analysis.Means;
import bikecount.analysis.OddDays;
import bikecount.analysis.Totals;
import bikecount.analysis.Trend;
import bikecount.model.Counts;
import bikecount.model.Grain;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * All that the page draws of a table's rows. Each part is bounded, whatever the table's size.
 *
 * @param step how many days one point of a loop's series stands for
 * @param firstYearOfLoops from when on a single loop has totals
 * @param hours null for a daily table
 */
record Figures(
    long rows,
    long loopCount,
    int step,
    List<Day> days,
    Week week,
    @JsonIgnore List<SteadyYear> trend,
    List<PeriodTotal> totals,
    int firstYearOfLoops,
    @Nullable HourProfile hours,
    List<Loop> loops,
    List<OddDay> oddDays) {
  /** The key of a figure over all loops, and what starts the key of one loop's. */
  static final String ALL = "all";

  static final String ONE = "loop ";

  private static final int MAX_POINTS = 350_000;
  private static final int MAX_LOOP_YEARS = 2_400;

  /** A day with rows: the mean for a live loop, how many there are, and the holiday. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Day(int day, @Nullable Double mean, long loops, @Nullable Boolean holiday) {}

  /** The mean for each weekday, from Monday on. */
  record Week(List<@Nullable Double> term, List<@Nullable Double> holidays) {}

  /** Reads the rows several times, so the caller should cache them. */
  static Figures of(Dataset<Row> rows, Grain grain) {

    Dataset<Row> days = Trend.paired(LoopDays.of(rows)).persist();
    try {
      return of(rows, days, grain);
    } finally {
      days.unpersist();
    }
  }

  private static Figures of(Dataset<Row> rows, Dataset<Row> days, Grain grain) {
    Row all = rows.agg(count(lit(1)).as("rows"), countDistinct(Counts.LOOP).as("loops")).head();
    List<Day> calendar = calendar(days);
    int first = calendar.isEmpty() ? 0 : calendar.get(0).day();
    int last = calendar.isEmpty() ? 0 : calendar.get(calendar.size() - 1).day();
    List<Row> busiest = Loop.busiest(Means.byLoop(days, last));
    Set<String> numbers =
        busiest.stream().map(loop -> loop.<String>getAs(Counts.LOOP)).collect(toSet());
    Column isBusy = col(Counts.LOOP).isin(numbers.toArray());
    long points = (long) numbers.size() * (last - first + 1);
    // A coarse point takes two numbers: its mean, and how many days it rests on.
    int step = points <= MAX_POINTS ? 1 : 7 * (int) Math.ceil(2.0 * points / MAX_POINTS / 7);
    Map<String, Loop.Series> series =
        Loop.series(Means.bySlot(days.filter(isBusy), first, step), step);
    Column groups =
        when(isBusy, array(lit(ALL), concat(lit(ONE), col(Counts.LOOP))))
            .otherwise(array(lit(ALL)));
    Map<String, List<YearChange>> trends =
        YearChange.byLoop(Trend.byLoopAndYear(days.filter(isBusy)));
    int firstYear =
        LocalDate.ofEpochDay(last).getYear() + 1 - MAX_LOOP_YEARS / Math.max(1, numbers.size());
    Map<String, List<PeriodTotal>> totals =
        PeriodTotal.byGroup(
            Totals.byPeriod(Filling.of(days, Filling.USUAL_MAX_GAP), groups)
                .filter(col("group").equalTo(ALL).or(col("year").geq(firstYear))));
    Map<String, HourProfile> hours =
        grain == Grain.HOUR ? HourProfile.byGroup(Means.byHour(rows, days, groups)) : Map.of();
    List<Loop> loops = new ArrayList<>();
    for (Row loop : busiest) {
      String number = loop.getAs(Counts.LOOP);
      loops.add(
          Loop.of(
              loop,
              requireNonNull(series.get(number)),
              trends.getOrDefault(number, List.of()),
              totals.getOrDefault(ONE + number, List.of()),
              hours.get(ONE + number)));
    }
    return new Figures(
        all.getAs("rows"),
        all.getAs("loops"),
        step,
        calendar,
        week(days),
        SteadyYear.of(days),
        totals.getOrDefault(ALL, List.of()),
        firstYear,
        hours.get(ALL),
        loops,
        OddDay.oddest(OddDays.of(days, last).filter(isBusy)));
  }

  private static List<Day> calendar(Dataset<Row> days) {
    return Means.byDate(days).collectAsList().stream()
        .map(
            day ->
                new Day(
                    day.getAs(LoopDays.DAY),
                    day.getAs("mean"),
                    day.getAs("loops"),
                    day.getAs("holiday")))
        .sorted(Comparator.comparingInt(Day::day))
        .toList();
  }

  private static Week week(Dataset<Row> days) {
    Week week = new Week(Arrays.asList(new Double[7]), Arrays.asList(new Double[7]));
    Means.byWeekday(days)
        .collectAsList()
        .forEach(
            mean ->
                (mean.<Boolean>getAs("holiday") ? week.holidays() : week.term())
                    .set(mean.getAs("weekday"), mean.getAs("mean")));
    return week;
  }
}
