package bikecount.cli;

import bikecount.io.Platform;
import bikecount.model.Counts;
import bikecount.table.RowChanges;
import bikecount.upkeep.Restore;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Undoes loads. */
@Command(
    name = "restore",
    description = "Makes a version's rows current, as a new version.",
    footer = "  bike-count restore --target bikes.delta --to-version 41")
final class RestoreCommand extends JobCommand {
  @Mixin private TargetOption target = new TargetOption();

  @Option(
      names = "--to-version",
      paramLabel = "N",
      required = true,
      description = "The version, as history lists it.")
  private int version;

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    Restore.Result result =
        Restore.run(new Restore.Request(target.find(platform, Counts.SHAPES), version));
    result.warnings().forEach(terminal::warn);
    RowChanges changes = result.changes();
    if (changes == null) {
      terminal.say(
          "Nothing to restore: version %s of %s is current.".formatted(version, result.table()));
    } else {
      terminal.say(
          "Restored version %s of %s as version %s: %s."
              .formatted(version, result.table(), result.version(), TableText.of(changes)));
    }
  }
}
