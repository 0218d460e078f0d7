package bikecount.cli;

import static java.util.Objects.requireNonNull;

import bikecount.io.Text;
import bikecount.sync.Restore;
import bikecount.table.Destination;
import bikecount.table.Table;
import java.io.IOException;
import java.util.Objects;
import org.apache.spark.sql.SparkSession;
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
  void run(SparkSession spark, Terminal terminal) throws IOException {
    try (Destination destination = target.find(spark).toMaintain()) {
      Table table = destination.table();
      String name = table.location().name();
      if (Objects.equals(table.version(), (long) version)) {
        terminal.say("Nothing to restore: version " + version + " of " + name + " is current.");
        return;
      }
      Restore done = Restore.run(destination, version);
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
