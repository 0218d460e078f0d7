package bikecount.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the places of a table's loops. */
final class LocationsOption {
  @Option(
      names = "--locations",
      paramLabel = "PATH",
      converter = Converters.SourceName.class,
      description =
          "The portal's file of the loops' places: a file, a URL or portal:loops. Default: the copy"
              + " that report keeps at <target>.locations.csv.")
  @Nullable String path;
}
