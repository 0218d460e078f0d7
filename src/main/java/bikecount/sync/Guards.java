package bikecount.sync;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;

import bikecount.io.Text;
import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Provenance;
import bikecount.model.Refusal;
import bikecount.sync.Comparison.Day;
import bikecount.table.Commit;
import bikecount.table.Days;
import bikecount.table.Snapshot;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** The checks that keep a load from losing stored rows. Each refuses, or gives its warnings. */
record Guards(Policy policy, Provenance provenance, int rowsPerSourceRow) {
  private static final int MAX_ROWS = 100;
  private static final int MAX_PERCENT = 10;

  /** A row that could not be read is not a row that is gone. */
  boolean holdDeletes() {
    return provenance.unreadable() > 0 && policy.mode() != Mode.UPSERT && !policy.force();
  }

  /** Refuses to give up a damaged date that the source lacks. */
  List<String> checkDamage(Snapshot snapshot) {
    snapshot.requireIntact(day -> !policy.force() && !provenance.days().contains(day));
    Set<String> days = snapshot.damagedDays();
    return days.isEmpty()
        ? List.of()
        : List.of(
            "The table is damaged: %s. This run replaces the lost rows of %s by those that the source has."
                .formatted(snapshot.damage(days), Days.span(days)));
  }

  /** Refuses a run that would empty the table, or delete a large part of what it may delete. */
  List<String> checkDeletes(Plan plan) {
    long lost = plan.total(Day::absentFromSource);
    if (holdDeletes()) {
      return List.of(heldBack(plan, lost));
    }
    long atRisk = plan.total(day -> policy.mode().covers(day.day(), provenance) ? day.before() : 0);
    boolean many = lost > (long) MAX_ROWS * rowsPerSourceRow && lost * 100 > atRisk * MAX_PERCENT;
    if (!policy.force() && lost > 0 && (many || plan.rowsAfter() == 0)) {
      throw tooManyDeletes(plan, lost, atRisk);
    }
    return List.of();
  }

  /** A source that ends before the table does is probably an old download. */
  List<String> checkAge(Plan plan) {
    String newest = provenance.days().stream().max(Comparator.naturalOrder()).orElse(null);
    if (newest == null || policy.mode() != Mode.MIRROR) {
      return List.of();
    }
    Set<String> newer = plan.daysWhere(day -> day.deleted() > 0 && day.day().compareTo(newest) > 0);
    return newer.isEmpty()
        ? List.of()
        : List.of(
            "The source ends on %s and the table on %s, so it may be an old download. A mirror load deletes the newer dates, and --mode dates keeps them."
                .formatted(newest, Collections.max(newer)));
  }

  /**
   * The publisher withdraws loops with their history. Their rows go although the source has no word
   * of them.
   */
  List<String> checkWithdrawals(Plan plan) {
    Dataset<Row> mentioned = provenance.mentioned();
    if (mentioned == null || policy.mode() == Mode.ARCHIVE || plan.total(Day::deleted) == 0) {
      return List.of();
    }
    Column loop = col(mentioned.columns()[0]);
    List<String> loops =
        plan
            .edits()
            .filter(col(Commit.EDIT).equalTo(Commit.DELETE).and(loop.isNotNull()))
            .join(mentioned.withColumn("seen", lit(true)), mentioned.columns(), "left")
            .groupBy(loop)
            .agg(count("seen").as("seen"))
            .filter("seen = 0")
            .select(loop)
            .as(Encoders.STRING())
            .collectAsList()
            .stream()
            .sorted()
            .toList();
    return loops.isEmpty()
        ? List.of()
        : List.of(
            "This load deletes rows of %s that the source does not have on those dates: %s. To keep what the publisher withdraws, use --mode archive."
                .formatted(Text.plural(loops.size(), "loop"), Text.some(loops, 20)));
  }

  private String heldBack(Plan plan, long rows) {
    String held =
        Text.plural(provenance.unreadable(), "row")
            + " could not be read, so this run deletes nothing.";
    return rows == 0
        ? held
        : "%s It keeps %s (%s) that the source lacks. To delete them, mend the source or add --force."
            .formatted(held, Text.plural(rows, "stored row"), lostDays(plan));
  }

  private Refusal tooManyDeletes(Plan plan, long lost, long atRisk) {
    long onOtherDates =
        plan.total(day -> provenance.days().contains(day.day()) ? 0 : day.absentFromSource());
    // What was skipped or misread may be the cause.
    String causes =
        provenance.warnings().stream()
            .map(warning -> "Warning: " + warning + "\n")
            .collect(joining());
    return Refusal.byGuard(
        causes
            + "Cannot load %s: it would delete %s of the table's %s%s (%s).\n%s To delete them, add --force."
                .formatted(
                    Text.some(provenance.sources(), 3),
                    Text.number(lost),
                    Text.plural(atRisk, "row"),
                    policy.mode() != Mode.MIRROR ? " on the source's dates" : "",
                    lostDays(plan),
                    2 * onOtherDates > lost
                        ? "To keep the dates that the source does not cover, use --mode dates."
                        : "Check that the source is whole. To keep the rows that it lacks, use "
                            + (policy.mode() == Mode.ARCHIVE ? "" : "--mode archive or ")
                            + "--mode upsert."));
  }

  private static String lostDays(Plan plan) {
    return Days.span(plan.daysWhere(day -> day.absentFromSource() > 0));
  }
}
