package bikecount.report;

import bikecount.analysis.growth.Index;
import bikecount.io.Text;
import bikecount.notes.TableNotes;
import java.time.Month;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a report wrote.
 *
 * @param output the page's file, as the user would name it
 * @param base the index's base year, or null if there is no index
 * @param placed how many loops the locations place, or null without them
 * @param notes null if the user has none
 */
public record ReportResult(
    String output,
    Index index,
    @Nullable Integer base,
    List<YearTotal> totals,
    @Nullable Integer placed,
    List<String> warnings,
    TableNotes.@Nullable Origin notes) {

  /** The index against its base, oldest first. */
  public List<Index.Entry> years() {
    return base == null ? List.of() : index.against(base);
  }

  /** The latest year's index in a sentence, or why there is none. */
  public String headline() {
    if (base == null) {
      return whyThereIsNo(index);
    }
    List<Index.Entry> others = years().stream().filter(year -> year.year() != base).toList();
    Index.Entry latest = others.get(others.size() - 1);
    int months = latest.months().size();
    return Text.format(
        "Cycling in %d%s stands at %d (between %d and %d), where %d had 100.",
        latest.year(),
        months == Month.values().length ? "" : ", over " + months + " months,",
        Math.round(latest.index()),
        Math.round(latest.low()),
        Math.round(latest.high()),
        base);
  }

  static String whyThereIsNo(Index index) {
    if (!index.enoughStreets()) {
      return "There is no index, since the table has fewer than %s streets."
          .formatted(Index.MIN_STREETS);
    }
    return "There is no index, since no two years share %s months in which the same %s streets were counted."
        .formatted(Index.MIN_MONTHS, Index.MIN_STREETS);
  }
}
