package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.access.TableOpener;
import bikecount.io.Platform;
import bikecount.model.Counts;
import bikecount.model.Format;
import bikecount.model.Grain;
import bikecount.model.Shape;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a table. */
final class TargetOption {
  static final String DEFAULT_NAME = "datalake/count-bike-nantes";

  @Option(
      names = "--target",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description =
          "The table. Default: datalake/count-bike-nantes.delta, with -hourly by hour, and .parquet"
              + " in that format.")
  private @Nullable String path;

  @Option(
      names = "--grain",
      paramLabel = "GRAIN",
      description = "day or hour. Default: what the target already is, else day.")
  private @Nullable Grain grain;

  /** Those of these shapes that have the grain, if one is asked for. */
  List<Shape> shapes(List<Shape> usable) {
    return usable.stream().filter(shape -> grain == null || Grain.of(shape) == grain).toList();
  }

  String path(Format format) {
    return path(requireNonNullElse(grain, Grain.DAY), format);
  }

  /** Without a path: the first of the default tables that is there. */
  TableOpener find(Platform platform, List<Shape> usable) {
    List<TableOpener> targets =
        Stream.of(Grain.values())
            .filter(one -> grain == null || one == grain)
            .flatMap(one -> Stream.of(Format.values()).map(format -> path(one, format)))
            .distinct()
            .map(one -> TableOpener.at(platform, one, Counts.SHAPES, shapes(usable)))
            .toList();
    return targets.stream().filter(TableOpener::isThere).findFirst().orElse(targets.get(0));
  }

  private String path(Grain of, Format format) {
    return requireNonNullElse(
        path, DEFAULT_NAME + (of == Grain.HOUR ? "-hourly." : ".") + format.id());
  }
}
