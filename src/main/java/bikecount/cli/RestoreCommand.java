package bikecount.cli;

import static java.util.Objects.requireNonNull;

import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.sync.Restore;
import bikecount.table.Destination;
import bikecount.table.Snapshot;
import bikecount.table.Table;
import bikecount.target.Target;
import java.io.IOException;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Undoes loads. */
@Command(name = "restore", description = "Makes a version's rows current, as a new version.")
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
    Target found = target.find(platform);
    try (Destination destination = found.toMaintain()) {
      Table table = destination.table();
      String name = table.location().name();
      if (Objects.equals(table.version(), (long) version)) {
        terminal.say("Nothing to restore: version " + version + " of " + name + " is current.");
        return;
      }
      Snapshot past = table.store().versions().at(version);
      Restore restore = Restore.run(destination, version, past, found.shapeOf(past));
      restore
          .takenBack()
          .forEach(what -> terminal.warn("The restore also takes back " + what + "."));
      Restore.Rows done = restore.rows();
      terminal.say(
          Text.format(
              "Restored version %s of %s as version %s: %,d inserted, %,d updated, %,d deleted.",
              version,
              name,
              requireNonNull(table.nextVersion()),
              done.inserted(),
              done.updated(),
              done.deleted()));
    }
  }
}
