package bikecount.screen;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Limits;
import bikecount.model.OnDuplicate;
import bikecount.model.Refusal;
import bikecount.model.Tally;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A source's rows with their verdicts, parsed once and cached until it is closed. */
public final class Screening implements AutoCloseable {
  private final Dataset<Row> judged;
  private final Limits limits;
  private final Tally tally;

  private Screening(Dataset<Row> judged, Limits limits, Tally tally) {
    this.judged = judged;
    this.limits = limits;
    this.tally = tally;
  }

  /** Reads and judges every row. */
  public static Screening of(Dataset<Row> rows, Limits limits) {
    Dataset<Row> judged = Rules.judge(rows, limits).persist();
    try {
      return new Screening(judged, limits, tally(judged));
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
    return judged.filter(not(Rules.REJECTED));
  }

  /** Replaces the rejects file in one step, from a draft in a folder that the caller clears. */
  public void writeRejects(Path file, Path draftFolder) throws IOException {
    Configuration hadoop = judged.sparkSession().sparkContext().hadoopConfiguration();
    Path draft =
        tally.rejected() == 0
            ? RejectsFile.draft(Collections.emptyIterator(), draftFolder, hadoop)
            : RejectsFile.draft(
                judged.filter(Rules.REJECTED), Rules.detail(limits), draftFolder, hadoop);
    Storage.move(Storage.fileSystem(file, hadoop), draft, file);
  }

  /** Refuses a source with too many unreadable rows, or with duplicates where none may be. */
  public void requireFit(List<String> sources, String rejectsHint) {
    long duplicates = tally.reasons().getOrDefault(Rule.DUPLICATE_KEY.reason(), 0L);
    if (tally.unreadable() > limits.maxErrors()) {
      throw Refusal.ofSource(
          Text.some(sources, 3),
          Text.format(
              "%,d of its %s could not be read, and --max-errors allows %,d.\n"
                  + "%s Mend them, or raise --max-errors.",
              tally.unreadable(),
              Text.plural(tally.read(), "row"),
              limits.maxErrors(),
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
    Map<String, Long> counts = new HashMap<>();
    Set<String> days = new TreeSet<>();
    Column day = col(Rules.DAY).cast("string").as(Rules.DAY);
    for (Row group :
        judged
            .groupBy(Rules.DAY, Rules.REASON)
            .count()
            .withColumn(Rules.DAY, day)
            .collectAsList()) {
      counts.merge(group.getAs(Rules.REASON), group.getAs("count"), Long::sum);
      Optional.ofNullable(group.<String>getAs(Rules.DAY)).ifPresent(days::add);
    }
    Map<String, Long> reasons = new LinkedHashMap<>();
    long unreadable = 0;
    for (Rule rule : Rule.values()) {
      Long count = counts.get(rule.reason());
      if (count != null && rule != Rule.FLAGGED) {
        reasons.put(rule.reason(), count);
        unreadable += rule.meansUnreadable() ? count : 0;
      }
    }
    long flagged = counts.getOrDefault(Rule.FLAGGED.reason(), 0L);
    return new Tally(flagged, counts.getOrDefault(Rules.ACCEPTED, 0L), reasons, unreadable, days);
  }

  @Override
  public void close() {
    judged.unpersist();
  }
}
