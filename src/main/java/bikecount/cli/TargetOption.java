package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.model.Counts;
import bikecount.model.Format;
import bikecount.target.Target;
import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that every command takes. */
final class TargetOption {
  private static final String DEFAULT = "datalake/count-bike-nantes.";

  @Option(
      names = "--target",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description = "The table. Default: " + DEFAULT + "delta, or .parquet with that format.")
  private @Nullable String path;

  String path(Format format) {
    return requireNonNullElse(path, DEFAULT + format.id());
  }

  /** Without a path: the first of the default tables that is there. */
  Target find(SparkSession spark) throws IOException {
    for (Format format : Format.values()) {
      Target target = Target.at(spark, path(format), Counts.DAILY);
      if (path != null || target.location().files().exists(target.location().table())) {
        return target;
      }
    }
    return Target.at(spark, path(Format.DELTA), Counts.DAILY);
  }
}
