package bikecount.screen;

import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Export;
import bikecount.model.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Counts what became of the judged rows. */
final class Tallies {
  /**
   * The rows of one date that have one verdict.
   *
   * @param day null if their date is unreadable, or has not come yet
   */
  private record Group(
      @Nullable String day, int verdict, long rows, long incomplete, long differing) {
    static Group of(Row row) {
      String day = row.getAs(Verdicts.DAY);
      return new Group(
          day == null || row.<Boolean>getAs(Verdicts.FUTURE) ? null : day,
          row.getAs(Verdicts.VERDICT),
          row.getAs("rows"),
          row.getAs("incomplete"),
          row.getAs("differing"));
    }
  }

  private Tallies() {}

  static Tally of(Dataset<Row> judged) {
    List<Group> groups = groups(judged);
    List<Group> accepted =
        groups.stream().filter(group -> group.verdict == Verdicts.ACCEPTED).toList();
    Map<String, Long> reasons = new LinkedHashMap<>();
    long unreadable = 0;
    for (Rule rule : Rule.values()) {
      long rows = rowsWith(rule.code(), groups);
      if (rows > 0 && rule != Rule.FLAGGED) {
        reasons.put(rule.reason(), rows);
      }
      if (rule.meansUnreadable()) {
        unreadable += rows;
      }
    }
    return new Tally(
        rowsWith(Rule.FLAGGED.code(), groups),
        rowsWith(Verdicts.ACCEPTED, groups),
        reasons,
        unreadable,
        accepted.stream().mapToLong(Group::incomplete).sum(),
        accepted.stream().mapToLong(Group::differing).sum(),
        days(groups),
        accepted.isEmpty() ? null : days(accepted).last());
  }

  private static List<Group> groups(Dataset<Row> judged) {
    return judged
        .groupBy(Verdicts.DAY, Verdicts.FUTURE, Verdicts.VERDICT)
        .agg(
            count(lit(1)).as("rows"),
            count(when(Verdicts.MISSING.gt(0), 1)).as("incomplete"),
            count(when(col(Export.TOTAL_DIFFERS), 1)).as("differing"))
        .withColumn(Verdicts.DAY, col(Verdicts.DAY).cast("string"))
        .collectAsList()
        .stream()
        .map(Group::of)
        .toList();
  }

  private static long rowsWith(int verdict, List<Group> groups) {
    return groups.stream().filter(group -> group.verdict == verdict).mapToLong(Group::rows).sum();
  }

  private static SortedSet<String> days(List<Group> groups) {
    return groups.stream()
        .map(Group::day)
        .filter(Objects::nonNull)
        .collect(toCollection(TreeSet::new));
  }
}
