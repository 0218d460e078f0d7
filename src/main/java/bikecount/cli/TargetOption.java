package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Platform;
import bikecount.model.Counts;
import bikecount.model.Format;
import bikecount.target.Target;
import java.util.List;
import java.util.stream.Stream;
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
  Target find(Platform platform) {
    List<Target> targets =
        Stream.of(Format.values())
            .map(this::path)
            .distinct()
            .map(one -> Target.at(platform, one, Counts.SHAPES, null))
            .toList();
    return targets.stream().filter(Target::isThere).findFirst().orElse(targets.get(0));
  }
}
