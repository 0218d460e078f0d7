package bikecount.benchmark;

import static java.util.stream.Collectors.toMap;

import bikecount.analysis.City;
import bikecount.analysis.View;
import bikecount.analysis.Views;
import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.Street;
import bikecount.notes.Notes;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** One export's live days, which trials hide or spoil without Spark. */
public final class RealCounts {
  /** A loop on a date, in days since 1970. */
  public record LoopDay(String loop, int date) {
    public static LoopDay of(Count count) {
      return new LoopDay(count.texts().loop(), count.date());
    }
  }

  /** A row of the filled or the mended table. */
  public record Day(int total, boolean estimated) {}

  final List<Count> live;
  final List<Street> streets;

  /** The days that the mended table replaces. */
  public final Set<LoopDay> faulty = new HashSet<>();

  public RealCounts(List<Count> counts) {
    Map<LoopDay, Day> mended = days(counts, Views.mended(0));
    live = counts.stream().filter(count -> mended.containsKey(LoopDay.of(count))).toList();
    streets = Grid.of(counts, Notes.NONE).streets();
    mended.keySet().stream().filter(key -> mended.get(key).estimated()).forEach(faulty::add);
  }

  /** Takes a daily table. */
  public static List<Count> collect(Dataset<Row> table) {
    return table
        .selectExpr("loop_number", "label", "holiday_name", "unix_date(date)", "total")
        .collectAsList()
        .stream()
        .map(
            row ->
                new Count(
                    new Count.Texts(row.getString(0), row.getString(1), row.getString(2)),
                    row.getInt(3),
                    row.getInt(4),
                    0))
        .toList();
  }

  public static Map<LoopDay, Day> days(List<Count> counts, View<?> view) {
    return view.cells(City.of(Grid.of(counts, Notes.NONE)))
        .collect(
            toMap(
                row ->
                    new LoopDay((String) row.get(0), (int) ((LocalDate) row.get(3)).toEpochDay()),
                row -> new Day((Integer) row.get(2), (Boolean) row.get(5))));
  }

  static Count withTotal(Count count, double total) {
    return new Count(count.texts(), count.date(), Math.round(total), 0);
  }

  IntSummaryStatistics dates() {
    return live.stream().mapToInt(Count::date).summaryStatistics();
  }
}
