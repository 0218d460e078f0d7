package bikecount.screen;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.substring;
import static org.apache.spark.sql.functions.when;

import bikecount.io.SideFile;
import bikecount.io.Text;
import bikecount.model.Export;
import bikecount.model.Grain;
import bikecount.model.Limits;
import bikecount.model.OnDuplicate;
import bikecount.model.Refusal;
import bikecount.model.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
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
  public Dataset<Row> soundRows(Grain grain) {
    Stream<Column> hours =
        IntStream.range(0, grain == Grain.HOUR ? 24 : 0)
            .mapToObj(hour -> col(Export.HOURS).getItem(hour).as(Export.HOUR_NAMES.get(hour)));
    // The day in place of its text tells Spark that the rows are by date already.
    Stream<Column> others =
        Stream.of(
            col(Export.LOOP),
            col(Export.LABEL),
            col(Rules.COUNT).as(Export.TOTAL),
            col(Rules.DAY).as(Export.DATE),
            col(Export.HOLIDAY),
            col(Export.ANOMALY));
    return judged
        .filter(not(Rules.REJECTED))
        .select(Stream.concat(others, hours).toArray(Column[]::new));
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(allFlaggedWarning());
    if (tally.accepted() == 0) {
      warnings.add("No row of the source was accepted.");
    }
    return warnings;
  }

  /** A source whose every row is flagged is more likely misread than real. */
  private List<String> allFlaggedWarning() {
    if (tally.flagged() == 0
        || tally.flagged()
            < tally.read() - tally.reasons().getOrDefault(Rule.MALFORMED_ROW.reason(), 0L)) {
      return List.of();
    }
    List<String> values =
        judged
            .select(substring(col(Export.ANOMALY), 1, 50).as("flag"))
            .na()
            .drop()
            .distinct()
            .orderBy("flag")
            .limit(10)
            .as(Encoders.STRING())
            .collectAsList();
    return List.of(
        "Every row is flagged: the anomaly column holds \"%s\". If that means no anomaly, empty those cells."
            .formatted(String.join("\", \"", values)));
  }

  /**
   * The file of rejected rows.
   *
   * @param withRawText adds each row's text, and the name of its file
   */
  public SideFile rejects(UnaryOperator<Dataset<Row>> withRawText) {
    return new RejectsFile(withRawText.apply(Rules.rejected(judged, limits)), tally.rejected());
  }

  /** Refuses a source with too many unreadable rows, or with duplicates where none may be. */
  public void requireFit(String source, String rejectsHint) {
    long duplicates = tally.reasons().getOrDefault(Rule.DUPLICATE_KEY.reason(), 0L);
    if (tally.unreadable() > limits.maxErrors()) {
      throw Refusal.ofSource(
          source,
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
          source,
          "%s share a loop and a date, and --on-duplicate is fail.\n%s Remove them, or use --on-duplicate highest or reject."
              .formatted(Text.plural(duplicates, "row"), rejectsHint));
    }
  }

  private static Tally tally(Dataset<Row> judged) {
    Map<Integer, Long> counts = new HashMap<>();
    Set<String> days = new TreeSet<>();
    Column day = col(Rules.DAY).cast("string").as(Rules.DAY);
    long incomplete = 0;
    Column partial =
        count(when(col(Rules.VERDICT).equalTo(Rules.ACCEPTED).and(Rules.MISSING.gt(0)), 1));
    for (Row group :
        judged
            .groupBy(Rules.DAY, Rules.VERDICT)
            .agg(count(lit(1)).as("count"), partial.as("partial"))
            .withColumn(Rules.DAY, day)
            .collectAsList()) {
      incomplete += group.<Long>getAs("partial");
      counts.merge(group.getAs(Rules.VERDICT), group.getAs("count"), Long::sum);
      Optional.ofNullable(group.<String>getAs(Rules.DAY)).ifPresent(days::add);
    }
    Map<String, Long> reasons = new LinkedHashMap<>();
    long unreadable = 0;
    for (Rule rule : Rule.values()) {
      Long count = counts.get(rule.code());
      if (count != null && rule != Rule.FLAGGED) {
        reasons.put(rule.reason(), count);
        unreadable += rule.meansUnreadable() ? count : 0;
      }
    }
    long flagged = counts.getOrDefault(Rule.FLAGGED.code(), 0L);
    return new Tally(
        flagged, counts.getOrDefault(Rules.ACCEPTED, 0L), reasons, unreadable, incomplete, days);
  }

  @Override
  public void close() {
    judged.unpersist();
  }
}
