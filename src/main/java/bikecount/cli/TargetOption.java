package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.load.Format;
import bikecount.model.Storage;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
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

  /**
   * For a command without --format: the default Delta table, unless only the Parquet one is there.
   */
  String path(SparkSession spark) throws IOException {
    return path(
        path == null && !exists(spark, Format.DELTA) && exists(spark, Format.PARQUET)
            ? Format.PARQUET
            : Format.DELTA);
  }

  private boolean exists(SparkSession spark, Format format) throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Path table = Storage.resolve(path(format), hadoop);
    return table.getFileSystem(hadoop).exists(table);
  }
}
