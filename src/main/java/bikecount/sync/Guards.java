package bikecount.sync;

import static java.util.stream.Collectors.joining;

import bikecount.io.Text;
import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Refusal;
import bikecount.model.Tally;
import bikecount.sync.Comparison.Day;
import bikecount.table.Days;
import java.util.List;

/** The two guards on deletes. */
record Guards(Policy policy, Tally tally, int rowsPerSourceRow) {
  private static final int MAX_ROWS = 100;
  private static final int MAX_PERCENT = 10;

  /** A row that could not be read is not a row that is gone. */
  boolean holdDeletes() {
    return tally.unreadable() > 0 && policy.mode() != Mode.UPSERT && !policy.force();
  }

  /** Says that deletes were held back, and which. */
  String warning(Changes changes) {
    long rows = changes.total(Day::absentFromSource);
    String held =
        Text.plural(tally.unreadable(), "row") + " could not be read, so this run deletes nothing.";
    return rows == 0
        ? held
        : "%s It keeps %s (%s) that the source lacks. To delete them, mend the source or add --force."
            .formatted(
                held,
                Text.plural(rows, "stored row"),
                Days.span(changes.daysWhere(day -> day.absentFromSource() > 0)));
  }

  /** Refuses a run that would empty the table, or delete a large part of what it may delete. */
  void requireFewDeletes(Changes changes, List<String> sources, List<String> warnings) {
    long lost = changes.total(Day::absentFromSource);
    long atRisk = changes.total(day -> policy.mode().covers(day.day(), tally) ? day.before() : 0);
    boolean many = lost > (long) MAX_ROWS * rowsPerSourceRow && lost * 100 > atRisk * MAX_PERCENT;
    if (policy.force() || holdDeletes() || lost == 0 || (!many && changes.rowsAfter() > 0)) {
      return;
    }
    long onOtherDates =
        changes.total(day -> tally.days().contains(day.day()) ? 0 : day.absentFromSource());
    // What was skipped or misread may be the cause.
    String causes =
        warnings.stream().map(warning -> "Warning: " + warning + "\n").collect(joining());
    throw Refusal.byGuard(
        causes
            + "Cannot load %s: it would delete %s of the table's %s%s (%s).\n%s To delete them, add --force."
                .formatted(
                    Text.some(sources, 3),
                    Text.number(lost),
                    Text.plural(atRisk, "row"),
                    policy.mode() == Mode.DATES ? " on the source's dates" : "",
                    Days.span(changes.daysWhere(day -> day.absentFromSource() > 0)),
                    2 * onOtherDates > lost
                        ? "To keep the dates that the source does not cover, use --mode dates."
                        : "Check that the source is whole. To keep the rows that it lacks, use"
                            + " --mode upsert."));
  }
}
