package bikecount;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.posexplode;

import bikecount.cli.Cli;
import bikecount.engine.Launcher;
import bikecount.extract.Source;
import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.model.Counts;
import bikecount.model.Export;
import bikecount.model.Grain;
import bikecount.model.LoadRequest;
import bikecount.screen.Screening;
import bikecount.sync.LastLoad;
import bikecount.sync.Summary;
import bikecount.sync.Sync;
import bikecount.table.Destination;
import bikecount.table.Location;
import bikecount.target.Target;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Loads Nantes Métropole's bike counts into a daily or an hourly table.
 *
 * <p>{@link #main} and the two transformations are the supported API, with the assertions. Any
 * other class is public only because another package needs it.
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

  @SuppressWarnings("try") // The preparation is only waited for.
  static Summary load(Platform platform, LoadRequest request, Consumer<String> progress)
      throws IOException {
    Source source = Source.open(platform, request.sources(), request.dialect(), progress);
    Target target = Target.at(platform, request.target(), Counts.SHAPES, request.shape());
    target.location().requireApartFrom(source.paths(), "source");
    try (Destination destination =
            request.dryRun() ? target.toTry(request.format()) : target.toWrite(request.format());
        // A first load is no repeat, so Spark can start while the checksum is taken.
        Closeable early = destination.table().exists() ? () -> {} : destination.prepare()) {
      LastLoad last = LastLoad.of(destination.table(), request, source.checksum());
      Optional<Summary> repeated = last.repeated();
      if (repeated.isPresent()) {
        request.requireRecent(source.name(), repeated.get().lastDate());
        return repeated.get();
      }
      return load(source, destination, last, request, progress);
    }
  }

  @SuppressWarnings("try") // The preparation is only waited for.
  private static Summary load(
      Source source,
      Destination destination,
      LastLoad last,
      LoadRequest request,
      Consumer<String> progress)
      throws IOException {
    Grain grain = Grain.of(destination.table().shape());
    Location location = destination.table().location();
    try (Closeable preparation = destination.prepare();
        Screening screening = Screening.of(source.rows(grain), request.limits())) {
      if (!destination.isTrial()) {
        screening.writeRejects(
            source::quoted, location.withSuffix(Storage.REJECTS_SUFFIX), location.drafts());
      }
      screening.requireFit(source.name(), request.rejectsHint(location.name()));
      request.requireRecent(source.name(), screening.tally().lastDay());
      progress.accept("Loading the table");
      Dataset<Row> sound = screening.soundRows(grain);
      Dataset<Row> counts =
          grain == Grain.DAY ? transformation(sound) : hourlyTransformation(sound);
      Sync sync = new Sync(destination, last, request.policy(), screening.tally(), source.names());
      return sync.run(counts, ListUtils.union(source.warnings(), screening.warnings()));
    }
  }

  /** Keeps the rows that the publisher has not flagged, in the table's columns. Pure and lazy. */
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

  private static Dataset<Row> unflagged(Dataset<Row> export) {
    Column anomaly = col(Export.ANOMALY);
    return export
        .filter(anomaly.isNull().or(anomaly.rlike("(?U)\\A\\s*\\z")))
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
