package bikecount;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.posexplode;

import bikecount.analysis.Analysis;
import bikecount.analysis.Views;
import bikecount.cli.Cli;
import bikecount.engine.Launcher;
import bikecount.extract.export.Source;
import bikecount.io.Platform;
import bikecount.load.LoadRequest;
import bikecount.load.LoadSummary;
import bikecount.model.Counts;
import bikecount.model.Dialect;
import bikecount.model.Export;
import bikecount.model.Grain;
import bikecount.model.Limits;
import bikecount.model.Provenance;
import bikecount.model.Refusal;
import bikecount.model.Status;
import bikecount.model.Tally;
import bikecount.notes.NotesFile;
import bikecount.notes.NotesFrame;
import bikecount.screen.Screening;
import bikecount.sync.Sync;
import bikecount.table.Table;
import bikecount.table.Transaction;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/**
 * Loads Nantes Métropole's bike counts into a daily or an hourly table.
 *
 * <p>The public methods of this class are the supported API, with the assertions. Any other class
 * is public only because another package needs it.
 */
public final class BikeCountJob {

  private BikeCountJob() {}

  /**
   * Runs the command line. As a process's main class it exits with the run's code. Called by
   * spark-submit or other code it returns on success, and otherwise throws Spark's {@code
   * SparkUserAppException} with that code. A session that is already running is used and left open.
   */
  public static void main(String[] args) {
    Launcher.launch(
        BikeCountJob.class,
        args,
        (typed, err) -> Cli.run(typed, BikeCountJob::load, System.out, err));
  }

  /** The whole trip of a row: it is extracted, screened, transformed, and synced into the table. */
  static LoadSummary load(Source source, Transaction transaction, LoadRequest request)
      throws IOException {
    Table table = transaction.table();
    Grain grain = Grain.of(table.shape());
    try (Screening screening =
        Screening.of(source.rows(grain), source.namesInOrder(), request.limits(), table.shape())) {
      Tally tally = screening.tally();
      Status rejects = transaction.save(screening.rejects(source::withRawText));
      screening.requireFit(source.name(), rejects.rejectsHint(table.location().name()));
      request.requireRecent(source.name(), tally.lastDay());

      Dataset<Row> sound = screening.soundRows(grain);
      Dataset<Row> counts =
          grain == Grain.DAY ? transformation(sound) : hourlyTransformation(sound);

      List<String> warnings =
          Stream.of(
                  source.warnings(), screening.warnings(), request.warnOfAge(tally.lastAccepted()))
              .flatMap(List::stream)
              .toList();
      Provenance provenance =
          new Provenance(
              source.names(), tally.days(), screening.mentioned(), tally.unreadable(), warnings);
      List<String> leftOut = screening.loopsLeftOut();
      return new Sync(transaction, request.policy(), provenance)
          .run(counts, result -> LoadSummary.of(table, tally, leftOut, result));
    }
  }

  /**
   * The rows that a load by day with default options would store. It writes no table and no rejects
   * file, and logs a load's warnings. It checks the sources at once, and throws a load's message if
   * it refuses them. The frame reads them again whenever it is used, unless the caller caches it.
   */
  public static Dataset<Row> read(SparkSession spark, String... sources) {
    if (sources.length == 0) {
      throw new IllegalArgumentException("Name at least one source.");
    }
    Source source = Source.open(Platform.of(spark), List.of(sources), Dialect.DETECTED, step -> {});
    try (Screening screening =
        Screening.of(source.rows(Grain.DAY), source.namesInOrder(), Limits.USUAL, Counts.DAILY)) {
      screening.requireFit(source.name(), "A load lists them in its rejects file.");
      ListUtils.union(source.warnings(), screening.warnings())
          .forEach(LoggerFactory.getLogger(BikeCountJob.class)::warn);
      return transformation(screening.soundRows(Grain.DAY));
    } catch (Exception e) {
      throw Refusal.within(e).orElseGet(() -> ExceptionUtils.rethrow(e));
    }
  }

  /**
   * Keeps the rows that the publisher has not flagged, in the table's columns. Pure and lazy. It
   * checks nothing else: {@link #read} also leaves out duplicates and totals that cannot be true.
   */
  public static Dataset<Row> transformation(Dataset<Row> export) {
    return unflagged(export)
        .withColumn(Counts.TOTAL, col(Export.TOTAL).cast("int"))
        .select(Counts.DAILY.columns());
  }

  /** The same, with a row for each of the hours 00 to 23 that has a count. Pure and lazy. */
  public static Dataset<Row> hourlyTransformation(Dataset<Row> export) {
    Column[] hours =
        Export.HOUR_NAMES.stream()
            .map(hour -> expr("try_cast(`" + hour + "` AS int)"))
            .toArray(Column[]::new);
    return unflagged(export)
        .select(
            col(Counts.LOOP),
            col(Counts.LABEL),
            col(Counts.DATE),
            col(Counts.HOLIDAY),
            posexplode(array(hours)).as(new String[] {Counts.HOUR, Counts.TOTAL}))
        .filter(col(Counts.TOTAL).geq(0))
        .select(Counts.HOURLY.columns());
  }

  /**
   * A daily table without gaps: each live day of the counts as it is, and an estimate, marked as
   * one, for each day of a gap of at most so many days. It takes either grain's columns. Pure and
   * lazy.
   */
  public static Dataset<Row> filled(Dataset<Row> counts, int maxGap) {
    return new Analysis(counts, null).frame(Views.filled(maxGap));
  }

  /** The same, with the notes that {@link #readNotes} gives after the built-in ones. */
  public static Dataset<Row> filled(Dataset<Row> counts, int maxGap, Dataset<Row> notes) {
    return new Analysis(counts, notes).frame(Views.filled(maxGap));
  }

  /**
   * The same rows, with an estimate in place of each day on which a fault made a loop miscount and,
   * from a table by hour, of each day that lacks more than five hours. Pure and lazy.
   */
  public static Dataset<Row> mended(Dataset<Row> counts, int maxGap) {
    return new Analysis(counts, null).frame(Views.mended(maxGap));
  }

  /** The same, with the notes that {@link #readNotes} gives after the built-in ones. */
  public static Dataset<Row> mended(Dataset<Row> counts, int maxGap, Dataset<Row> notes) {
    return new Analysis(counts, notes).frame(Views.mended(maxGap));
  }

  /** A row for each run of days on which a loop miscounted or was silent. Pure and lazy. */
  public static Dataset<Row> faults(Dataset<Row> counts) {
    return new Analysis(counts, null).frame(Views.FAULTS);
  }

  /** The same, with the notes that {@link #readNotes} gives after the built-in ones. */
  public static Dataset<Row> faults(Dataset<Row> counts, Dataset<Row> notes) {
    return new Analysis(counts, notes).frame(Views.FAULTS);
  }

  /**
   * A user's notes from a file or a URL, in the columns of the view {@code notes}. It throws a
   * command's message if it refuses them, and logs its warnings.
   */
  public static Dataset<Row> readNotes(SparkSession spark, String path) {
    Consumer<String> warnings = LoggerFactory.getLogger(BikeCountJob.class)::warn;
    return NotesFrame.of(
        spark, NotesFile.read(Platform.of(spark), path, Set.of(), warnings).notes());
  }

  private static Dataset<Row> unflagged(Dataset<Row> export) {
    return export
        .filter(not(Export.isFlagged()))
        .withColumns(
            Map.of(
                Counts.LOOP,
                col(Export.LOOP).cast("string"),
                Counts.LABEL,
                col(Export.LABEL).cast("string"),
                Counts.DATE,
                col(Export.DATE).cast("date"),
                Counts.HOLIDAY,
                col(Export.HOLIDAY).cast("string")));
  }
}
