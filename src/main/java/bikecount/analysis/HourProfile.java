package bikecount.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.year;

import bikecount.model.Counts;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The mean bikes in each hour from 0 on, over the days of one kind that are believed.
 *
 * @param peak the busiest hour
 * @param days how many it rests on, in the direction that has fewest
 */
public record HourProfile(List<Double> bikes, int peak, long days) {
  /**
   * The believed dates on which a loop's count is this sensor's, which is the loop itself unless a
   * note says otherwise.
   *
   * @param dates as days since 1970
   */
  public record Believed(String loop, String sensor, BitSet dates) implements Serializable {
    public static List<Believed> of(MendedLoop mended, LocalDate since) {
      Loop loop = mended.loop();
      Map<String, BitSet> dates = new TreeMap<>();
      for (int day = loop.dates().from(since.toEpochDay()); day < loop.dates().size(); day++) {
        Count.Texts texts = loop.texts()[day];
        if (texts != null && mended.states()[day].isBelieved()) {
          dates.computeIfAbsent(texts.loop(), first -> new BitSet()).set(loop.dates().number(day));
        }
      }
      return dates.entrySet().stream()
          .map(sensor -> new Believed(loop.number(), sensor.getKey(), sensor.getValue()))
          .toList();
    }
  }

  /**
   * Takes a table by hour. Gives each loop's profiles by a period and a kind, as in "2024 working"
   * and "all weekend".
   */
  public static Map<String, Map<String, HourProfile>> byLoop(
      Dataset<Row> hours, List<Believed> believed) {
    Map<String, List<Believed>> bySensor = believed.stream().collect(groupingBy(Believed::sensor));
    UDF2<String, Integer, @Nullable String> loopAndKind =
        (sensor, date) ->
            bySensor.getOrDefault(sensor, List.of()).stream()
                .filter(own -> date != null && date >= 0 && own.dates.get(date))
                .map(
                    own ->
                        (PublicHolidays.weekday(date).getValue() > 5 ? "weekend " : "working ")
                            + own.loop)
                .findFirst()
                .orElse(null);
    Map<String, Map<String, List<Row>>> means = new TreeMap<>();
    hours
        .filter(Analysis.IS_COUNT.and(col(Counts.HOUR).between(0, 23)))
        .withColumn(
            "key",
            udf(loopAndKind, DataTypes.StringType)
                .apply(col(Counts.LOOP), unix_date(col(Counts.DATE))))
        .groupBy(col("key"), year(col(Counts.DATE)), col(Counts.HOUR))
        .agg(sum(Counts.TOTAL), count(lit(1)))
        .collectAsList()
        .stream()
        .filter(sum -> !sum.isNullAt(0))
        .forEach(
            sum -> {
              String[] key = sum.getString(0).split(" ", 2);
              for (Object period : List.of(sum.get(1), "all")) {
                means
                    .computeIfAbsent(key[1], first -> new TreeMap<>())
                    .computeIfAbsent(period + " " + key[0], first -> new ArrayList<>())
                    .add(sum);
              }
            });
    Map<String, Map<String, HourProfile>> profiles = new TreeMap<>();
    means.forEach(
        (loop, periods) ->
            profiles.put(
                loop,
                periods.entrySet().stream()
                    .collect(toMap(Map.Entry::getKey, period -> of(period.getValue())))));
    return profiles;
  }

  /** A street has the profiles that each of its loops has. */
  public static Map<String, HourProfile> ofStreet(List<Map<String, HourProfile>> loops) {
    Map<String, HourProfile> street = new TreeMap<>(loops.get(0));
    for (Map<String, HourProfile> loop : loops.subList(1, loops.size())) {
      street.keySet().retainAll(loop.keySet());
      street.replaceAll((key, sum) -> sum.plus(requireNonNull(loop.get(key))));
    }
    return street;
  }

  private HourProfile plus(HourProfile other) {
    return of(hour -> bikes.get(hour) + other.bikes.get(hour), Math.min(days, other.days));
  }

  private static HourProfile of(List<Row> sums) {
    long[] bikes = new long[24];
    long[] days = new long[24];
    for (Row sum : sums) {
      bikes[sum.getInt(2)] += sum.getLong(3);
      days[sum.getInt(2)] += sum.getLong(4);
    }
    return of(hour -> (double) bikes[hour] / Math.max(1, days[hour]), NumberUtils.max(days));
  }

  private static HourProfile of(IntToDoubleFunction mean, long days) {
    List<Double> bikes =
        IntStream.range(0, 24)
            .mapToObj(hour -> Math.round(10 * mean.applyAsDouble(hour)) / 10.0)
            .toList();
    return new HourProfile(bikes, bikes.indexOf(Collections.max(bikes)), days);
  }
}
