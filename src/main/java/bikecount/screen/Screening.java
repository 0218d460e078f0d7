package bikecount.screen;

import static org.apache.spark.sql.functions.bool_or;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import bikecount.io.SideFile;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.model.Export;
import bikecount.model.Grain;
import bikecount.model.Limits;
import bikecount.model.OnDuplicate;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.model.Tally;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** A source's rows with their verdicts, parsed once and cached until it is closed. */
public final class Screening implements AutoCloseable {
  /** The rows before the latest download is preferred, which for most loads are the judged ones. */
  private final Dataset<Row> parsed;

  private final Dataset<Row> judged;
  private final Limits limits;
  private final List<String> files;
  private final Tally tally;

  private Screening(Dataset<Row> parsed, Limits limits, List<String> files) {
    this.parsed = parsed;
    this.limits = limits;
    this.files = files;
    judged =
        limits.onDuplicate() == OnDuplicate.LATEST && files.size() > 1
            ? Duplicates.preferLatest(parsed, files.size()).persist()
            : parsed;
    tally = Tallies.of(judged);
  }

  /**
   * Reads and judges every row, for a table of this shape.
   *
   * @param files their names, in the order that the rows count them
   */
  public static Screening of(Dataset<Row> rows, List<String> files, Limits asked, Shape shape) {
    Limits limits = asked.forTableBy(Grain.of(shape));
    Dataset<Row> parsed = Verdicts.judge(rows, limits, shape.tasks(rows.sparkSession())).persist();
    try {
      return new Screening(parsed, limits, files);
    } catch (Exception e) {
      parsed.unpersist();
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
            col(Verdicts.COUNT).as(Export.TOTAL),
            col(Verdicts.DAY).as(Export.DATE),
            col(Export.HOLIDAY),
            col(Export.ANOMALY));
    return judged
        .filter(not(Verdicts.REJECTED))
        .select(Stream.concat(others, hours).toArray(Column[]::new));
  }

  /** The loop and the date of each row, whatever became of it. */
  public Dataset<Row> mentioned() {
    return judged.select(col(Export.LOOP).as(Counts.LOOP), col(Verdicts.DAY).as(Counts.DATE));
  }

  /** The loops of the source's last date that have no accepted row on any date. */
  public List<String> loopsLeftOut() {
    if (tally.lastDay() == null || tally.accepted() == tally.read()) {
      return List.of();
    }
    return judged
        .filter(col(Export.LOOP).isNotNull())
        .groupBy(col(Export.LOOP).as(Counts.LOOP))
        .agg(
            bool_or(col(Verdicts.DAY).equalTo(tally.lastDay())).as("current"),
            bool_or(col(Verdicts.VERDICT).equalTo(Verdicts.ACCEPTED)).as("accepted"))
        .filter(col("current").and(not(col("accepted"))))
        .select(Counts.LOOP)
        .as(Encoders.STRING())
        .collectAsList()
        .stream()
        .sorted()
        .toList();
  }

  public List<String> warnings() {
    return new Suspicions(judged, tally, limits.onDuplicate(), files).warnings();
  }

  /**
   * The file of rejected rows.
   *
   * @param withRawText adds each row's text, and the name of its file
   */
  public SideFile rejects(UnaryOperator<Dataset<Row>> withRawText) {
    return new RejectsFile(withRawText.apply(Verdicts.rejected(judged, limits)), tally.rejected());
  }

  /** Refuses a source with too many unreadable rows, or with duplicates where none may be. */
  public void requireFit(String source, String rejectsHint) {
    long duplicates = tally.rejectedAs(Rule.DUPLICATE_KEY.reason());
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
    if (tally.accepted() == 0 && tally.unreadable() > 0) {
      throw Refusal.ofSource(
          source,
          Text.format(
              "no row was accepted, and %,d of its %s could not be read.\n"
                  + "%s Mend them, or download the export again.",
              tally.unreadable(), Text.plural(tally.read(), "row"), rejectsHint));
    }
    if (limits.onDuplicate() == OnDuplicate.FAIL && duplicates > 0) {
      throw Refusal.ofSource(
          source,
          "%s share a loop and a date, and --on-duplicate is fail.\n%s Remove them, or use --on-duplicate latest or reject."
              .formatted(Text.plural(duplicates, "row"), rejectsHint));
    }
  }

  @Override
  public void close() {
    judged.unpersist();
    parsed.unpersist();
  }
}
