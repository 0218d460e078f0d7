package bikecount.analysis.growth;

import bikecount.analysis.grid.Street;
import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How much cycling each year had, where a base year had 100.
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
   * A year against the base, with its 95% range.
   *
   * @param byMonth those that are compared, from 1 for January, each with its bikes a day where the
   *     base year had 100
   * @param whole whether the year itself has all twelve, though the base may lack some
   */
  public record Entry(
      int year,
      NavigableMap<Integer, Double> byMonth,
      boolean whole,
      double index,
      double low,
      double high)
      implements Serializable {
    public List<Integer> months() {
      return List.copyOf(byMonth.keySet());
    }

    /** It goes by the range as it is shown. */
    public Movement movement() {
      return Movement.within(Math.round(low) - 100, Math.round(high) - 100);
    }

    /** The index, the low and the high end as every reader is shown them. */
    public List<Long> rounded() {
      return List.of(Math.round(index), Math.round(low), Math.round(high));
    }
  }

  public static Index of(List<Street> streets, Months months) {
    YearFits fits = new YearFits(streets, months);
    NavigableMap<Integer, List<Entry>> byBase = new TreeMap<>();
    for (int base : months.years()) {
      List<Entry> entries = fits.against(base);
      if (entries.size() > 1) {
        byBase.put(base, entries);
      }
    }
    return new Index(byBase, streets.size() >= MIN_STREETS);
  }

  public List<Entry> against(int base) {
    return byBase.getOrDefault(base, List.of());
  }

  /** The first whole year that can be the base, else the first. */
  public Optional<Integer> usualBase() {
    return byBase.keySet().stream()
        .filter(this::isWhole)
        .findFirst()
        .or(() -> byBase.keySet().stream().findFirst());
  }

  private boolean isWhole(int base) {
    return against(base).stream().anyMatch(entry -> entry.year() == base && entry.whole());
  }
}
