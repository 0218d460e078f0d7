package bikecount.sync;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;

import bikecount.io.Text;
import bikecount.model.Mode;
import bikecount.model.Provenance;
import bikecount.model.Refusal;
import bikecount.model.Shape;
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
record Guards(Shape shape, Mandate mandate) {
  /** So many of a source's rows may always go, however small the table is. */
  private static final long FEW_ROWS = 100;

  private static final int MAX_PERCENT = 10;

  /** Refuses to give up a damaged date that the source lacks. */
  List<String> checkDamage(Snapshot snapshot) {
    snapshot.requireIntact(day -> !mandate.policy().force() && !source().days().contains(day));
    Set<String> days = snapshot.damagedDays();
    return days.isEmpty()
        ? List.of()
        : List.of(
            "The table is damaged: %s. This run replaces the lost rows of %s by those that the source has."
                .formatted(snapshot.damage(days), Days.span(days)));
  }

  List<String> warnOfHeldDeletes(Plan plan) {
    if (!mandate.holdsDeletes()) {
      return List.of();
    }
    String held =
        Text.plural(source().unreadable(), "row")
            + " could not be read, so this run deletes nothing.";
    long rows = plan.total(Day::absentFromSource);
    if (rows == 0) {
      return List.of(held);
    }
    return List.of(
        "%s It keeps %s (%s) that the source lacks. To delete them, mend the source or add --force."
            .formatted(held, Text.plural(rows, "stored row"), lostDays(plan)));
  }

  /** Refuses a run that would empty the table, or delete a large part of what it may delete. */
  void requireFewDeletes(Plan plan) {
    long lost = plan.total(Day::absentFromSource);
    if (mandate.policy().force() || !mandate.mayDelete() || lost == 0) {
      return;
    }
    long atRisk = plan.total(day -> mandate.reaches(day.day()) ? day.before() : 0);
    if (areMany(shape, lost, atRisk, MAX_PERCENT) || plan.rowsAfter() == 0) {
      throw tooManyDeletes(plan, lost, atRisk);
    }
  }

  /** A source that ends before the table does is probably an old download. */
  List<String> warnOfNewerDates(Plan plan) {
    String newest = source().days().stream().max(Comparator.naturalOrder()).orElse(null);
    if (newest == null) {
      return List.of();
    }
    Set<String> newer = plan.daysWhere(day -> day.deleted() > 0 && day.day().compareTo(newest) > 0);
    return newer.isEmpty()
        ? List.of()
        : List.of(
            "The source ends on %s and the table on %s, so it may be an old download. A mirror load deletes the newer dates, and --mode archive keeps them."
                .formatted(newest, Collections.max(newer)));
  }

  /**
   * The publisher withdraws loops with their history. Their rows go although the source has no word
   * of them.
   */
  List<String> warnOfWithdrawals(Plan plan) {
    Dataset<Row> mentioned = source().mentioned();
    if (mentioned == null || plan.total(Day::deleted) == 0) {
      return List.of();
    }
    List<String> loops = withdrawn(plan, mentioned);
    return loops.isEmpty()
        ? List.of()
        : List.of(
            "This load deletes rows of %s that the source does not have on those dates: %s. To keep what the publisher withdraws, use --mode archive."
                .formatted(Text.plural(loops.size(), "loop"), Text.some(loops, 20)));
  }

  /** The loops that lose rows, none of which the source mentions. They are few. */
  private List<String> withdrawn(Plan plan, Dataset<Row> mentioned) {
    Column loop = col(shape.subject());
    Dataset<Row> deleted =
        plan.edits().filter(col(Commit.EDIT).equalTo(Commit.DELETE).and(loop.isNotNull()));
    Dataset<Row> unmentioned =
        deleted
            .join(mentioned.withColumn("seen", lit(true)), mentioned.columns(), "left")
            .groupBy(loop)
            .agg(count("seen").as("seen"))
            .filter("seen = 0");
    return unmentioned.select(loop).as(Encoders.STRING()).collectAsList().stream()
        .sorted()
        .toList();
  }

  /** Whether some rows are more than a few, and more than this share of all. */
  static boolean areMany(Shape shape, long some, long all, int percent) {
    return some > FEW_ROWS * shape.rowsPerSourceRow() && some * 100 > all * percent;
  }

  /** The source's warnings come first, since what was skipped or misread may be the cause. */
  static Refusal refusal(Provenance source, String problem) {
    String warnings =
        source.warnings().stream().map(warning -> "Warning: " + warning + "\n").collect(joining());
    return Refusal.byGuard(
            warnings + "Cannot load " + Text.some(source.sources(), 3) + ": " + problem)
        .blamingSource();
  }

  private Refusal tooManyDeletes(Plan plan, long lost, long atRisk) {
    long onOtherDates =
        plan.total(day -> source().days().contains(day.day()) ? 0 : day.absentFromSource());
    String advice =
        2 * onOtherDates > lost
            ? "To keep the dates that the source does not cover, use --mode archive or --mode"
                + " dates."
            : "Check that the source is whole. To keep the rows that it lacks, use --mode archive"
                + " or --mode upsert.";
    return refusal(
        source(),
        "it would delete %s of the table's %s%s (%s).\n%s To delete them, add --force."
            .formatted(
                Text.number(lost),
                Text.plural(atRisk, "row"),
                mandate.policy().mode() == Mode.MIRROR ? "" : " on the source's dates",
                lostDays(plan),
                advice));
  }

  private Provenance source() {
    return mandate.provenance();
  }

  private static String lostDays(Plan plan) {
    return Days.span(plan.daysWhere(day -> day.absentFromSource() > 0));
  }
}
