package bikecount.analysis;

import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.unix_date;

import bikecount.model.Counts;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The mean bikes in each hour, over the sound days of the table's last year.
 *
 * @param weekend with the public holidays
 */
public record HourProfile(@Nullable Curve working, @Nullable Curve weekend) {
  /**
   * From hour 0 on.
   *
   * @param peak the busiest hour
   */
  public record Curve(List<Double> bikes, int peak) {}

  /** The dates of each loop's sound days in the table's last year, as days since 1970. */
  public static Map<String, BitSet> soundDates(City city, List<Loop> loops) {
    Timeline dates = city.grid().dates();
    Map<String, BitSet> sound = new HashMap<>();
    for (Loop loop : loops) {
      sound.put(
          loop.number(),
          dates
              .days()
              .filter(
                  day ->
                      city.mended(loop).states()[day] == State.SOUND
                          && dates.date(day).isAfter(dates.date(dates.size() - 1).minusYears(1)))
              .map(dates::number)
              .collect(BitSet::new, BitSet::set, BitSet::or));
    }
    return sound;
  }

  /** The mean of each loop, "weekend" and hour on these dates, by loop. Takes a table by hour. */
  public static Map<String, List<Row>> means(Dataset<Row> hours, Map<String, BitSet> dates) {
    UDF2<String, Integer, @Nullable Boolean> isWeekend =
        (loop, date) ->
            (date != null && date >= 0 && dates.getOrDefault(loop, new BitSet()).get(date))
                ? (Boolean) (5 < PublicHolidays.weekday(date).getValue())
                : null;
    return hours
        .filter(Analysis.IS_COUNT.and(col(Counts.HOUR).between(0, 23)))
        .withColumn(
            "weekend",
            udf(isWeekend, DataTypes.BooleanType)
                .apply(col(Counts.LOOP), unix_date(col(Counts.DATE))))
        .filter(col("weekend").isNotNull())
        .groupBy(Counts.LOOP, "weekend", Counts.HOUR)
        .agg(avg(Counts.TOTAL))
        .collectAsList()
        .stream()
        .sorted(Comparator.comparing(mean -> mean.getString(0)))
        .collect(groupingBy(mean -> mean.getString(0)));
  }

  /** Null unless each of the street's loops has hours. */
  public static @Nullable HourProfile of(String id, Map<String, List<Row>> means) {
    List<List<Row>> loops =
        Stream.of(id.split("\\+")).map(loop -> means.getOrDefault(loop, List.of())).toList();
    return loops.stream().anyMatch(List::isEmpty)
        ? null
        : new HourProfile(curve(loops, false), curve(loops, true));
  }

  private static @Nullable Curve curve(List<List<Row>> loops, boolean weekend) {
    double[] sums = new double[24];
    for (List<Row> loop : loops) {
      List<Row> hours = loop.stream().filter(mean -> mean.getBoolean(1) == weekend).toList();
      if (hours.isEmpty()) {
        return null;
      }
      hours.forEach(mean -> sums[mean.getInt(2)] += mean.getDouble(3));
    }
    List<Double> bikes =
        DoubleStream.of(sums).map(sum -> Math.round(10 * sum) / 10.0).boxed().toList();
    return new Curve(bikes, bikes.indexOf(Collections.max(bikes)));
  }
}
