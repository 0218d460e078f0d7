package bikecount.sync;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;

import bikecount.io.Text;
import bikecount.model.Shape;
import bikecount.sync.Comparison.Day;
import bikecount.table.Days;
import java.util.Comparator;
import java.util.List;

/** The checks that keep a bad download from rewriting an archive's history. */
record ArchiveGuards(Shape shape, Mandate mandate) {
  /** In real downloads, counts and flags differ only on the earlier one's last date. */
  private static final int MAX_PERCENT = 1;

  private static final int MOST_NAMED = 5;

  /** Refuses a run that would delete many stored counts, or change them. */
  void requireFewOverwrites(Plan plan) {
    List<Day> days =
        plan.byDay().stream()
            .filter(day -> day.overwritten() > 0 && !day.day().equals(mandate.tableEnd()))
            .toList();
    long rows = days.stream().mapToLong(Day::overwritten).sum();
    long stored = plan.total(Day::before);
    if (mandate.policy().force() || !Guards.areMany(shape, rows, stored, MAX_PERCENT)) {
      return;
    }
    throw Guards.refusal(
        mandate.provenance(),
        """
        it would delete, or change the %s of, %s of the table's %s (%s).
        The loops that would change most: %s.
        The dates that would change most: %s.
        Check the source. If it is right and the table is wrong, add --force.\
        """
            .formatted(
                shape.measure(),
                Text.number(rows),
                Text.plural(stored, "row"),
                Days.span(days.stream().map(Day::day).toList()),
                worstLoops(plan),
                worstDates(days)));
  }

  /** Tells of the stored rows that an old download would have changed or deleted. */
  List<String> warnOfOldDownload(Plan plan) {
    long rows = plan.total(ArchiveGuards::disputed);
    if (!mandate.isOldDownload() || rows == 0) {
      return List.of();
    }
    String cause =
        mandate.sourceEnd() == null
            ? "The source has no accepted row"
            : "The source's accepted rows end on %s and the table's on %s"
                .formatted(mandate.sourceEnd(), mandate.tableEnd());
    return List.of(
        "%s, so this load only inserts. It keeps %s (%s) in which the source differs. If the source is right, add --force."
            .formatted(
                cause,
                Text.plural(rows, "stored row"),
                Days.span(plan.daysWhere(day -> disputed(day) > 0))));
  }

  private static long disputed(Day day) {
    return day.otherInSource() + day.absentFromSource();
  }

  private String worstLoops(Plan plan) {
    return plan
        .overwritten()
        .filter(Days.of(shape.date()).notEqual(requireNonNull(mandate.tableEnd())))
        .groupBy(shape.subject())
        .count()
        .orderBy(col("count").desc(), col(shape.subject()))
        .takeAsList(MOST_NAMED)
        .stream()
        .map(loop -> withRows(loop.getAs(shape.subject()), loop.getAs("count")))
        .collect(joining(", "));
  }

  private static String worstDates(List<Day> days) {
    return days.stream()
        .sorted(Comparator.comparingLong(Day::overwritten).reversed().thenComparing(Day::day))
        .limit(MOST_NAMED)
        .map(day -> withRows(day.day(), day.overwritten()))
        .collect(joining(", "));
  }

  private static String withRows(String name, long rows) {
    return name + " (" + Text.plural(rows, "row") + ")";
  }
}
