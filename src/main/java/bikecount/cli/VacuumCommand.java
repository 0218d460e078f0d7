package bikecount.cli;

import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.table.Destination;
import bikecount.table.Snapshot;
import bikecount.table.Versions;
import bikecount.target.Target;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Frees the space that old versions take. */
@Command(name = "vacuum", description = "Removes files that only old versions use.")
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
    Target found = target.find(platform);
    try (Destination destination = dryRun ? found.toTryUpkeep() : found.toMaintain()) {
      Snapshot snapshot = destination.table().snapshot();
      found.shapeOf(snapshot);
      // An old version may hold the only copy of the lost rows.
      snapshot.requireIntact(day -> true);
      Versions versions = destination.table().store().versions();
      Versions.Survey survey = versions.survey(days, force);
      if (!survey.foreign().isEmpty()) {
        terminal.warn(
            "Left alone what is no part of the table: " + Text.some(survey.foreign(), 20) + ".");
      }
      if (!dryRun) {
        versions.remove(survey);
      }
      String files = Text.plural(survey.old().size(), "file");
      String verb = dryRun ? "Would remove " : "Removed ";
      terminal.say(verb + files + " from " + found.location().name() + ".");
    }
  }
}
