package bikecount.cli;

import bikecount.io.Platform;
import bikecount.morning.Morning;
import bikecount.morning.MorningRequest;
import bikecount.morning.MorningResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the whole daily job. */
@Command(
    name = "morning",
    description =
        "Runs the whole daily job: loads the counts by day and by hour, mends them, raises alerts"
            + " and writes the page.",
    footer = {
      "  bike-count morning --target bikes.delta",
      "  bike-count morning --source export.csv --locations loops.csv --target bikes.delta"
    })
final class MorningCommand extends JobCommand {
  private static final String DEFAULT_TARGET = TargetOption.DEFAULT_NAME + ".delta";

  @Option(
      names = "--target",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description =
          "The table by day. The other files are kept beside it. Default: " + DEFAULT_TARGET)
  private String target = DEFAULT_TARGET;

  @Option(
      names = "--source",
      paramLabel = "PATH",
      converter = Converters.SourceName.class,
      description =
          "Whatever a load takes. May be repeated. Default: the portal's counts, with its history"
              + " the first time.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = "--locations",
      paramLabel = "PATH",
      converter = Converters.SourceName.class,
      description =
          "The loops' places. Default: portal:loops or, with --source, the copy at"
              + " <target>.locations.csv.")
  private @Nullable String locations;

  @Mixin private NotesOption notes = new NotesOption();

  @Option(
      names = "--max-age",
      paramLabel = "DAYS",
      description =
          "Refuse a source whose newest date is older, and alert if the newest count is. Default:"
              + " 4, and no limit with --source.")
  private @Nullable Integer maxAge;

  @Option(names = "--json", description = "Print one JSON object, with the result of each step.")
  private boolean json;

  private int exitCode;

  @Override
  void run(Platform platform, Terminal terminal) {
    MorningPrinter printer = new MorningPrinter(terminal, json, isVerbose());
    MorningRequest request = new MorningRequest(target, sources, locations, notes.path, maxAge);
    MorningResult result = Morning.run(request, pipeline(), platform, printer);
    exitCode = result.exitCode();
    printer.ended(result);
  }

  @Override
  int exitCode() {
    return exitCode;
  }
}
