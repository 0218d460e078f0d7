package bikecount.cli;

import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.model.Intent;
import bikecount.model.Status;
import bikecount.upkeep.Vacuum;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Frees the space that old versions take. */
@Command(
    name = "vacuum",
    description = "Removes files that only old versions use.",
    footer = "  bike-count vacuum --retain-days 30 --dry-run")
final class VacuumCommand extends JobCommand {

  @Mixin private TargetOption target = new TargetOption();

  @Option(
      names = "--retain-days",
      paramLabel = "N",
      description =
          "Keep what the last N days' versions use. Default: 7, or the table's own setting.")
  private @Nullable Integer days;

  @Option(names = "--dry-run", description = "Count the files and remove none.")
  private boolean dryRun;

  @Option(names = "--force", description = "Allow fewer than 7 days.")
  private boolean force;

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    Vacuum.Result result =
        Vacuum.run(
            new Vacuum.Request(
                target.find(platform, Counts.SHAPES), days, force, Intent.of(dryRun)));
    result.warnings().forEach(terminal::warn);
    terminal.say(line(result));
  }

  static String line(Vacuum.Result result) {
    String verb = result.status() == Status.DRY_RUN ? "Would remove" : "Removed";
    return "%s %s from %s.".formatted(verb, Text.plural(result.files(), "file"), result.table());
  }
}
