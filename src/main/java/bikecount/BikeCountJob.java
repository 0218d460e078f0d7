package bikecount;

import static org.apache.spark.sql.functions.col;

import bikecount.cli.Cli;
import bikecount.engine.Launcher;
import bikecount.extract.Source;
import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.model.Counts;
import bikecount.model.Export;
import bikecount.model.LoadRequest;
import bikecount.screen.Screening;
import bikecount.sync.Summary;
import bikecount.sync.Sync;
import bikecount.table.Destination;
import bikecount.table.Location;
import bikecount.target.Target;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Loads Nantes Métropole's daily bike counts into a table.
 *
 * <p>{@link #main} and {@link #transformation} are the supported API, with the assertions. Any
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
        typed -> Cli.run(typed, BikeCountJob::load, System.out, System.err));
  }

  @SuppressWarnings("try")
  static Summary load(Platform platform, LoadRequest request, Consumer<String> progress)
      throws IOException {
    Source source = Source.open(platform.spark(), request.sources(), request.dialect(), progress);
    Target target = Target.at(platform, request.target(), Counts.SHAPES, null);
    Location location = target.location();
    location.requireApartFrom(source.paths(), "source");
    try (Destination destination =
            request.dryRun() ? target.toTry(request.format()) : target.toWrite(request.format());
        Closeable unused = destination.table().prepare();
        Screening screening = Screening.of(source.rows(), request.limits())) {
      if (!destination.isTrial()) {
        screening.writeRejects(location.withSuffix(Storage.REJECTS_SUFFIX), location.drafts());
      }
      screening.requireFit(source.names(), request.rejectsHint(location.name()));
      progress.accept("Loading the table");
      Dataset<Row> counts = transformation(screening.soundRows());
      return new Sync(destination, request.policy(), screening.tally(), source.names())
          .run(counts, source.warnings());
    }
  }

  /** Keeps the rows that the publisher has not flagged, in the table's columns. Pure and lazy. */
  public static Dataset<Row> transformation(Dataset<Row> export) {
    Column anomaly = col(Export.ANOMALY);
    return export
        .filter(anomaly.isNull().or(anomaly.rlike("(?U)\\A\\s*\\z")))
        .select(
            col(Export.LOOP).cast("string").as(Counts.LOOP),
            col(Export.LABEL).cast("string").as(Counts.LABEL),
            col(Export.TOTAL).cast("int").as(Counts.TOTAL),
            col(Export.DATE).cast("date").as(Counts.DATE),
            col(Export.HOLIDAY).cast("string").as(Counts.HOLIDAY));
  }
}
