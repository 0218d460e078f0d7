package bikecount.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.year;

import bikecount.analysis.grid.DayKind;
import bikecount.analysis.grid.PublicHolidays;
import bikecount.model.Counts;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Works out the page's hours from a table by hour. Spark sums them by loop, kind of day and year.
 */
final class HourProfiles {
  private static final String ALL_YEARS = "all";

  /** The last twelve months of the table by day. */
  private static final String RECENT = "recent";

  /** One loop's bikes in each hour of some days, and how many days have that hour. */
  private static final class Sums {
    final long[] bikes = new long[HourProfile.HOURS];
    final long[] days = new long[HourProfile.HOURS];
    int first = Integer.MAX_VALUE;
    int last = Integer.MIN_VALUE;

    void add(Row sum) {
      int hour = sum.<Integer>getAs(Counts.HOUR);
      bikes[hour] += sum.<Long>getAs("bikes");
      days[hour] += sum.<Long>getAs("days");
      first = Math.min(first, sum.<Integer>getAs("first"));
      last = Math.max(last, sum.<Integer>getAs("last"));
    }

    HourProfile mean() {
      return HourProfile.of(
          hour -> (double) bikes[hour] / Math.max(1, days[hour]),
          NumberUtils.max(days),
          LocalDate.ofEpochDay(first),
          LocalDate.ofEpochDay(last));
    }
  }

  private HourProfiles() {}

  /**
   * By the id of each street and each loop, and then by a period and a kind, as in "2024 working"
   * and "all weekend". The period "recent" is the last twelve months.
   */
  static Map<String, Map<String, HourProfile>> of(Dataset<Row> table, Overview overview) {
    LocalDate last = requireNonNullElse(overview.checkup().lastDate(), LocalDate.EPOCH);
    List<Row> sums = sums(table, overview.believed(), Review.lately(last).first().atDay(1));
    Map<String, Map<String, HourProfile>> profiles = byLoop(sums, overview.believed());
    for (Overview.StreetFigures street : overview.streets()) {
      List<Map<String, HourProfile>> loops =
          street.loops().stream()
              .map(loop -> profiles.getOrDefault(loop.sensor().loop(), Map.of()))
              .toList();
      profiles.put(street.id(), ofStreet(loops));
    }
    return profiles;
  }

  /**
   * A loop goes by its index among the believed dates, since a text would cost time on each row.
   */
  private static List<Row> sums(
      Dataset<Row> table, List<BelievedDates> believed, LocalDate recent) {
    Map<String, List<Integer>> bySensor =
        IntStream.range(0, believed.size())
            .boxed()
            .collect(groupingBy(i -> believed.get(i).sensor()));
    UDF2<String, Integer, @Nullable Integer> owner =
        (sensor, date) -> owner(bySensor.getOrDefault(sensor, List.of()), believed, date);
    BitSet workingDays = workingDays(believed);
    UDF1<Integer, Boolean> isWorking = workingDays::get;
    Column date = unix_date(col(Counts.DATE));
    return table
        .filter(Counts.isCount().and(col(Counts.HOUR).between(0, HourProfile.HOURS - 1)))
        .groupBy(
            udf(owner, DataTypes.IntegerType).apply(col(Counts.LOOP), date).as("owner"),
            udf(isWorking, DataTypes.BooleanType).apply(date).as("working"),
            year(col(Counts.DATE)).as("year"),
            date.geq(recent.toEpochDay()).as(RECENT),
            col(Counts.HOUR))
        .agg(
            sum(Counts.TOTAL).as("bikes"),
            count(lit(1)).as("days"),
            min(date).as("first"),
            max(date).as("last"))
        .collectAsList();
  }

  /** Takes the indexes of a sensor's believed dates. Null if none of them has this date. */
  private static @Nullable Integer owner(
      List<Integer> indexes, List<BelievedDates> believed, int date) {
    for (Integer index : indexes) {
      if (believed.get(index).dates().get(date)) {
        return index;
      }
    }
    return null;
  }

  private static BitSet workingDays(List<BelievedDates> believed) {
    BitSet all = new BitSet();
    believed.forEach(one -> all.or(one.dates()));
    BitSet working = new BitSet();
    all.stream()
        .filter(date -> PublicHolidays.kindOf(date) == DayKind.WORKING)
        .forEach(working::set);
    return working;
  }

  private static Map<String, Map<String, HourProfile>> byLoop(
      List<Row> rows, List<BelievedDates> believed) {
    Map<String, Map<String, Sums>> sums = new TreeMap<>();
    for (Row row : rows) {
      Integer owner = row.getAs("owner");
      if (owner == null) {
        continue;
      }
      String loop = believed.get(owner).loop();
      String kind = row.<Boolean>getAs("working") ? "working" : "weekend";
      Map<String, Sums> own = sums.computeIfAbsent(loop, first -> new TreeMap<>());
      String year = row.<Integer>getAs("year").toString();
      for (String period :
          row.<Boolean>getAs(RECENT)
              ? List.of(year, RECENT, ALL_YEARS)
              : List.of(year, ALL_YEARS)) {
        own.computeIfAbsent(period + " " + kind, first -> new Sums()).add(row);
      }
    }
    Map<String, Map<String, HourProfile>> profiles = new TreeMap<>();
    sums.forEach((loop, own) -> profiles.put(loop, means(own)));
    return profiles;
  }

  private static Map<String, HourProfile> means(Map<String, Sums> sums) {
    return sums.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, period -> period.getValue().mean()));
  }

  /** A street has the profiles that each of its loops has. */
  private static Map<String, HourProfile> ofStreet(List<Map<String, HourProfile>> loops) {
    Map<String, HourProfile> street = new TreeMap<>(loops.get(0));
    for (Map<String, HourProfile> loop : loops.subList(1, loops.size())) {
      street.keySet().retainAll(loop.keySet());
      street.replaceAll((period, sum) -> sum.plus(requireNonNull(loop.get(period))));
    }
    return street;
  }
}
