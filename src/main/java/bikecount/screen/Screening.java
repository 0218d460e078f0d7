package bikecount.screen;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.unix_date;

import bikecount.model.Refusal;
import bikecount.model.Tally;
import bikecount.model.Text;
import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A source's rows with their verdicts, parsed once and cached until it is closed. */
public final class Screening implements AutoCloseable {
  private final Dataset<Row> judged;
  private final Limits limits;
  private final Tally tally;

  /** Reads and judges every row. */
  public Screening(Dataset<Row> rows, Limits limits) {
    this.limits = limits;
    judged = Rules.judge(rows, limits).persist();
    try {
      tally = tally(judged);
    } catch (Exception e) {
      judged.unpersist();
      throw e;
    }
  }

  public Tally tally() {
    return tally;
  }

  /** The rows that no rule rejects. The flagged ones are for the transformation to drop. */
  public Dataset<Row> soundRows() {
    return judged.filter(not(Verdict.anyRejection()));
  }

  /** Replaces the rejects file in one step, from a draft in a folder that the caller clears. */
  public void writeRejects(Path file, Path draftFolder) throws IOException {
    RejectsFile rejects = new RejectsFile(judged.sparkSession(), draftFolder);
    if (tally.rejected() == 0) {
      rejects.writeEmpty(file);
    } else {
      rejects.write(judged.filter(Verdict.anyRejection()), Rules.detail(limits), file);
    }
  }

  /** Refuses a source with too many unreadable rows, or with duplicates where none may be. */
  public void requireFit(List<String> sources, String rejectsHint) {
    long duplicates = tally.reasons().getOrDefault(Verdict.DUPLICATE_KEY.reason(), 0L);
    if (tally.unreadable() > limits.maxErrors()) {
      throw Refusal.ofSource(
          Text.some(sources, 3),
          "%s of its %s could not be read, and --max-errors allows %s.\n%s Mend them, or raise --max-errors."
              .formatted(
                  Text.number(tally.unreadable()),
                  Text.plural(tally.read(), "row"),
                  Text.number(limits.maxErrors()),
                  rejectsHint));
    }
    if (limits.onDuplicate() == OnDuplicate.FAIL && duplicates > 0) {
      throw Refusal.ofSource(
          Text.some(sources, 3),
          "%s share a loop and a date, and --on-duplicate is fail.\n%s Remove them, or use --on-duplicate highest or reject."
              .formatted(Text.plural(duplicates, "row"), rejectsHint));
    }
  }

  private static Tally tally(Dataset<Row> judged) {
    Map<Verdict, Long> counts = new EnumMap<>(Verdict.class);
    Set<String> days = new TreeSet<>();
    for (Row group :
        judged.groupBy(unix_date(col(Rules.DAY)), col(Verdict.COLUMN)).count().collectAsList()) {
      counts.merge(
          Verdict.valueOf(group.getString(1).toUpperCase(Locale.ROOT)),
          group.getLong(2),
          Long::sum);
      if (!group.isNullAt(0)) {
        days.add(LocalDate.ofEpochDay(group.getInt(0)).toString());
      }
    }
    Map<String, Long> reasons = new LinkedHashMap<>();
    long unreadable = 0;
    for (Map.Entry<Verdict, Long> count : counts.entrySet()) {
      if (count.getKey().isRejected()) {
        reasons.put(count.getKey().reason(), count.getValue());
        unreadable += count.getKey().isUnreadable() ? count.getValue() : 0;
      }
    }
    return new Tally(
        counts.getOrDefault(Verdict.FLAGGED, 0L),
        counts.getOrDefault(Verdict.ACCEPTED, 0L),
        reasons,
        unreadable,
        days);
  }

  @Override
  public void close() {
    judged.unpersist();
  }
}
