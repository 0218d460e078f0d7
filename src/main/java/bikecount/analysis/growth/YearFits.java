package bikecount.analysis.growth;

import static java.util.Objects.requireNonNull;

import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Street;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Compares whole years. Each month of the calendar is compared by itself, in a {@link MonthFit},
 * and the months weigh as they did in the base year. The range of a result is a jackknife's: the
 * fits are made again in several trials, each without some streets.
 */
final class YearFits {
  /**
   * With more streets, they are left out in this many groups, so that the work stays in step with
   * the rows.
   */
  private static final int MOST_TRIALS = 40;

  /** The upper end of a 95% range. */
  private static final double QUANTILE = 0.975;

  /** The level of each year in each month of the calendar, as logarithms, by the year's index. */
  private record Trial(Map<Month, double[]> levels) {}

  /** One month of the calendar, in the years in which a loop has had so many steps. */
  private record Span(Month month, int steps) {}

  private final Months months;
  private final List<Integer> years;
  private final Map<Month, MonthFit> fits = new EnumMap<>(Month.class);
  private final Trial allStreets = new Trial(new EnumMap<>(Month.class));
  private final List<Trial> trials;

  YearFits(List<Street> streets, Months months) {
    this.months = months;
    years = months.years();
    trials =
        Stream.generate(() -> new Trial(new EnumMap<>(Month.class)))
            .limit(Math.min(streets.size(), MOST_TRIALS))
            .toList();
    for (Month month : Month.values()) {
      fits.put(month, new MonthFit(years));
    }
    for (int street = 0; street < streets.size(); street++) {
      List<Loop> loops = streets.get(street).loops();
      for (Loop loop : loops) {
        add(street, 1.0 / loops.size(), loop);
      }
    }
    if (!years.isEmpty()) {
      Stream.of(Month.values()).forEach(this::solve);
    }
  }

  /**
   * A loop starts anew after each step. The two months at a step may be mixed, and are left out.
   */
  private void add(int street, double share, Loop loop) {
    NavigableMap<YearMonth, Double> usual = months.usual(List.of(loop));
    NavigableSet<YearMonth> steps = new TreeSet<>();
    for (LevelStep step : months.steps(List.of(loop))) {
      steps.add(step.month());
      usual.remove(step.month().minusMonths(1));
      usual.remove(step.month());
    }
    Map<Span, Map<Integer, Double>> spans = new LinkedHashMap<>();
    for (Map.Entry<YearMonth, Double> month : usual.entrySet()) {
      Span span = new Span(month.getKey().getMonth(), steps.headSet(month.getKey()).size());
      spans
          .computeIfAbsent(span, first -> new TreeMap<>())
          .put(month.getKey().getYear(), month.getValue());
    }
    spans.forEach((span, byYear) -> fit(span.month()).add(street, share, byYear));
  }

  private void solve(Month month) {
    double[] start =
        years.stream().mapToDouble(year -> months.cityIn(YearMonth.of(year, month))).toArray();
    double[] levels = fit(month).levels(start, street -> true);
    allStreets.levels().put(month, levels);
    for (int trial = 0; trial < trials.size(); trial++) {
      int leftOut = trial;
      trials
          .get(trial)
          .levels()
          .put(month, fit(month).levels(levels, street -> street % trials.size() != leftOut));
    }
  }

  /** The years that share enough months with the base. */
  List<Index.Entry> against(int base) {
    Map<Integer, List<Month>> sharedByYear = new TreeMap<>();
    for (Month month : Month.values()) {
      for (int year : fit(month).comparableWith(base)) {
        sharedByYear.computeIfAbsent(year, first -> new ArrayList<>()).add(month);
      }
    }
    return sharedByYear.entrySet().stream()
        .filter(year -> year.getValue().size() >= Index.MIN_MONTHS)
        .map(year -> entry(base, year.getKey(), year.getValue()))
        .toList();
  }

  private Index.Entry entry(int base, int year, List<Month> shared) {
    double rise = rise(allStreets, base, year, shared);
    double margin = margin(base, year, shared);
    boolean whole = monthsOf(year).size() == Month.values().length;
    return new Index.Entry(
        year,
        byMonth(base, year, shared),
        whole,
        asIndex(rise),
        asIndex(rise - margin),
        asIndex(rise + margin));
  }

  /** It grows with how far the trials are apart. */
  private double margin(int base, int year, List<Month> shared) {
    double[] rises =
        trials.stream().mapToDouble(trial -> rise(trial, base, year, shared)).toArray();
    double error = Math.sqrt((trials.size() - 1) * StatUtils.populationVariance(rises));
    long streets =
        Math.min(trials.size(), Math.min(streetsIn(base, shared), streetsIn(year, shared)));
    return error * new TDistribution(streets - 1.0).inverseCumulativeProbability(QUANTILE);
  }

  /** The base year gives the seasons, and each month's fit the rise since then. */
  private NavigableMap<Integer, Double> byMonth(int base, int year, List<Month> shared) {
    double bikes = monthsOf(base).stream().mapToDouble(month -> bikes(base, month)).sum();
    double days =
        monthsOf(base).stream().mapToInt(month -> YearMonth.of(base, month).lengthOfMonth()).sum();
    NavigableMap<Integer, Double> byMonth = new TreeMap<>();
    for (Month month : shared) {
      double season = months.cityIn(YearMonth.of(base, month)) - StrictMath.log(bikes / days);
      byMonth.put(month.getValue(), asIndex(season + rise(allStreets, base, year, List.of(month))));
    }
    return byMonth;
  }

  /** As a logarithm. */
  private double rise(Trial trial, int base, int year, List<Month> shared) {
    double earlier = 0;
    double later = 0;
    for (Month month : shared) {
      double[] levels = requireNonNull(trial.levels().get(month));
      earlier += bikes(base, month);
      later +=
          bikes(base, month)
              * StrictMath.exp(levels[years.indexOf(year)] - levels[years.indexOf(base)]);
    }
    return StrictMath.log(later / earlier);
  }

  /** The city's bikes in a month, on a scale that only compares months. */
  private double bikes(int year, Month month) {
    YearMonth dated = YearMonth.of(year, month);
    return dated.lengthOfMonth() * StrictMath.exp(months.cityIn(dated));
  }

  /** The months that enough streets have in this year. */
  private List<Month> monthsOf(int year) {
    return Stream.of(Month.values())
        .filter(month -> fit(month).streetsIn(year).size() >= MonthFit.MIN_STREETS)
        .toList();
  }

  private long streetsIn(int year, List<Month> shared) {
    return shared.stream().flatMap(month -> fit(month).streetsIn(year).stream()).distinct().count();
  }

  private MonthFit fit(Month month) {
    return requireNonNull(fits.get(month));
  }

  private static double asIndex(double rise) {
    return Math.round(1000 * StrictMath.exp(rise)) / 10.0;
  }
}
