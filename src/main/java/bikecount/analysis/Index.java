package bikecount.analysis;

import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How much cycling each year had, where a base year had 100. Each month of the calendar is compared
 * by itself, in a {@link MonthFit}, and the months weigh as they did in the base year.
 *
 * @param byBase for each year that can be the base, the years that can be compared with it
 * @param enoughStreets tells why there is no index, if there is none: too few streets, or else too
 *     few months
 */
public record Index(NavigableMap<Integer, List<Entry>> byBase, boolean enoughStreets)
    implements Serializable {
  public static final int MIN_STREETS = MonthFit.MIN_STREETS;
  public static final int MIN_MONTHS = 3;

  /**
   * With more streets, they are left out in this many groups, so that the work stays in step with
   * the rows.
   */
  private static final int MOST_TRIALS = 40;

  /**
   * A year against the base, with its 95% range.
   *
   * @param byMonth those that are compared, from 1 for January, each with its bikes a day where the
   *     base year had 100
   * @param whole whether the year itself has all twelve, though the base may lack some
   */
  public record Entry(
      int year,
      @JsonIgnore NavigableMap<Integer, Double> byMonth,
      boolean whole,
      double index,
      double low,
      double high)
      implements Serializable {
    @JsonProperty
    public List<Integer> months() {
      return List.copyOf(byMonth.keySet());
    }

    /** It goes by the range as it is shown. */
    @JsonProperty
    public Change verdict() {
      return Change.within(rounded().get(1) - 100.0, rounded().get(2) - 100.0);
    }

    /** The index, the low and the high end as every reader is shown them. */
    @JsonProperty
    public List<Long> rounded() {
      return List.of(Math.round(index), Math.round(low), Math.round(high));
    }
  }

  public static Index of(City city) {
    return of(city.grid().streets(), Months.of(city));
  }

  public static Index of(List<Street> streets, Months months) {
    Comparisons all = new Comparisons(streets, months);
    NavigableMap<Integer, List<Entry>> byBase = new TreeMap<>();
    for (int base = 0; base < all.years.size(); base++) {
      List<Entry> entries = all.against(base);
      if (entries.size() > 1) {
        byBase.put(all.years.get(base), entries);
      }
    }
    return new Index(byBase, streets.size() >= MIN_STREETS);
  }

  public List<Entry> against(int base) {
    return byBase.getOrDefault(base, List.of());
  }

  /** The first whole year that can be the base, else the first. */
  public Optional<Integer> usualBase() {
    return byBase.entrySet().stream()
        .filter(
            base ->
                base.getValue().stream()
                    .anyMatch(own -> own.year() == base.getKey() && own.whole()))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> byBase.keySet().stream().findFirst());
  }

  /** The fits of the twelve months: from all streets, and in each trial without some of them. */
  private static final class Comparisons {
    private final Months monthly;
    private final List<Integer> years;
    private final List<MonthFit> fits;
    private final int trials;

    /** By month, trial and year. The last trial leaves no street out. */
    private final double[][][] levels = new double[12][][];

    Comparisons(List<Street> streets, Months monthly) {
      this.monthly = monthly;
      years = monthly.city().keySet().stream().map(YearMonth::getYear).distinct().toList();
      fits = Stream.generate(() -> new MonthFit(years)).limit(12).toList();
      trials = Math.min(streets.size(), MOST_TRIALS);
      for (int street = 0; street < streets.size(); street++) {
        for (Loop loop : streets.get(street).loops()) {
          add(street, 1.0 / streets.get(street).loops().size(), loop);
        }
      }
      for (int month = 0; month < 12 && !years.isEmpty(); month++) {
        levels[month] = fit(month);
      }
    }

    /**
     * A loop starts anew after each step. The two months at a step may be mixed, and are left out.
     */
    private void add(int street, double share, Loop loop) {
      NavigableMap<YearMonth, Double> usual = monthly.usual(List.of(loop));
      TreeSet<YearMonth> steps =
          LevelStep.in(List.of(loop), monthly).stream()
              .map(LevelStep::month)
              .collect(toCollection(TreeSet::new));
      steps.forEach(step -> usual.subMap(step.minusMonths(1), true, step, true).clear());
      Map<List<Integer>, Map<Integer, Double>> stretches = new LinkedHashMap<>();
      usual.forEach(
          (month, bikes) ->
              stretches
                  .computeIfAbsent(
                      List.of(month.getMonthValue(), steps.headSet(month).size()),
                      first -> new TreeMap<>())
                  .put(month.getYear(), bikes));
      stretches.forEach((key, byYear) -> fits.get(key.get(0) - 1).add(street, share, byYear));
    }

    private double[][] fit(int month) {
      double[] start =
          years.stream()
              .mapToDouble(year -> monthly.city().getOrDefault(YearMonth.of(year, month + 1), 0.0))
              .toArray();
      double[] whole = fits.get(month).levels(start, street -> true);
      return IntStream.rangeClosed(0, trials)
          .mapToObj(
              trial ->
                  trial == trials
                      ? whole
                      : fits.get(month).levels(whole, street -> street % trials != trial))
          .toArray(double[][]::new);
    }

    List<Entry> against(int base) {
      List<Set<Integer>> comparable = fits.stream().map(fit -> fit.comparableWith(base)).toList();
      List<Entry> entries = new ArrayList<>();
      for (int year = 0; year < years.size(); year++) {
        int wanted = year;
        List<Integer> months =
            IntStream.range(0, 12)
                .filter(month -> comparable.get(month).contains(wanted))
                .boxed()
                .toList();
        if (months.size() >= MIN_MONTHS) {
          entries.add(entry(base, year, months));
        }
      }
      return entries;
    }

    /** The range is a jackknife's: it grows with how far the trials are apart. */
    private Entry entry(int base, int year, List<Integer> months) {
      double rise = rise(trials, base, year, months);
      double[] rises =
          IntStream.range(0, trials)
              .mapToDouble(trial -> rise(trial, base, year, months))
              .toArray();
      double error = Math.sqrt((trials - 1) * StatUtils.populationVariance(rises));
      long streets = Math.min(trials, Math.min(streetsIn(base, months), streetsIn(year, months)));
      double margin = error * new TDistribution(streets - 1.0).inverseCumulativeProbability(0.975);

      return new Entry(
          years.get(year),
          byMonth(base, year, months),
          monthsOf(year).size() == 12,
          asIndex(rise),
          asIndex(rise - margin),
          asIndex(rise + margin));
    }

    /** The months that enough streets have in this year. */
    private List<Integer> monthsOf(int year) {
      return IntStream.range(0, 12)
          .filter(month -> fits.get(month).streetsIn(year).size() >= MIN_STREETS)
          .boxed()
          .toList();
    }

    /** The base year gives the seasons, and each month's fit the rise since then. */
    private NavigableMap<Integer, Double> byMonth(int base, int year, List<Integer> months) {
      double bikes = monthsOf(base).stream().mapToDouble(month -> bikes(base, month)).sum();
      double days =
          monthsOf(base).stream()
              .mapToDouble(month -> YearMonth.of(years.get(base), month + 1).lengthOfMonth())
              .sum();
      NavigableMap<Integer, Double> byMonth = new TreeMap<>();
      months.forEach(
          month ->
              byMonth.put(
                  month + 1,
                  asIndex(
                      monthly.cityIn(YearMonth.of(years.get(base), month + 1))
                          - StrictMath.log(bikes / days)
                          + rise(trials, base, year, List.of(month)))));
      return byMonth;
    }

    private double bikes(int year, int month) {
      YearMonth dated = YearMonth.of(years.get(year), month + 1);
      return dated.lengthOfMonth() * StrictMath.exp(monthly.cityIn(dated));
    }

    private double rise(int trial, int base, int year, List<Integer> months) {
      double earlier = 0;
      double later = 0;
      for (int month : months) {
        earlier += bikes(base, month);
        later +=
            bikes(base, month)
                * StrictMath.exp(levels[month][trial][year] - levels[month][trial][base]);
      }
      return StrictMath.log(later / earlier);
    }

    private long streetsIn(int year, List<Integer> months) {
      return months.stream()
          .flatMap(month -> fits.get(month).streetsIn(year).stream())
          .distinct()
          .count();
    }

    private static double asIndex(double rise) {
      return Math.round(1000 * StrictMath.exp(rise)) / 10.0;
    }
  }
}
