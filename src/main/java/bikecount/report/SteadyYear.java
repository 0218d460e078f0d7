package bikecount.report;

import bikecount.analysis.Trend;
import bikecount.model.Counts;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A year that has a change, over all loops and over those that are not shifted.
 *
 * @param steadyChange null with too few pairs
 * @param shifted in the order of loop numbers
 * @param basis for the page alone
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record SteadyYear(
    int year,
    double change,
    long pairs,
    @Nullable Double steadyChange,
    long steadyPairs,
    List<Shift> shifted,
    @JsonIgnore Basis basis) {
  private static final int MOST_SHOWN = 100;

  public record Shift(String loop, double shift) {}

  /**
   * What the year's changes rest on.
   *
   * @param days those that have a pair, as days since 1970
   */
  public record Basis(int loops, int steadyLoops, List<Integer> days) {}

  /** What the page has of the year. Its shifts are the largest, first. */
  record Shown(
      int year,
      double change,
      @Nullable Double steadyChange,
      @JsonUnwrapped Basis basis,
      List<Shift> shifted) {}

  /** Takes {@link Trend#paired} days, and gives the oldest year first. */
  static List<SteadyYear> of(Dataset<Row> days) {
    Dataset<Row> shifted = Trend.shifted(days).persist();
    try {
      List<Row> shifts = shifted.collectAsList();
      return Trend.steady(days, shifted).collectAsList().stream()
          .map(year -> of(year, shifts))
          .sorted(Comparator.comparingInt(SteadyYear::year))
          .toList();
    } finally {
      shifted.unpersist();
    }
  }

  private static SteadyYear of(Row year, List<Row> shifts) {
    int number = year.getAs("year");
    List<Shift> shifted =
        shifts.stream()
            .filter(shift -> shift.<Integer>getAs("year") == number)
            .map(shift -> new Shift(shift.getAs(Counts.LOOP), shift.getAs("shift")))
            .sorted(Comparator.comparing(Shift::loop))
            .toList();
    Basis basis =
        new Basis(
            year.getAs("loops"), year.getAs("steady_loops"), year.getList(year.fieldIndex("days")));
    return new SteadyYear(
        number,
        year.getAs("change"),
        year.getAs("pairs"),
        year.getAs("steady_change"),
        year.getAs("steady_pairs"),
        shifted,
        basis);
  }

  Shown shown() {
    List<Shift> largest =
        shifted.stream()
            .sorted(Comparator.comparingDouble(one -> -Math.abs(Math.log1p(one.shift()))))
            .limit(MOST_SHOWN)
            .map(one -> new Shift(Loop.shown(one.loop()), one.shift()))
            .toList();
    return new Shown(year, change, steadyChange, basis, largest);
  }
}
