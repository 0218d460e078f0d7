package bikecount.cli;

import bikecount.load.Target;
import bikecount.load.Version;
import bikecount.load.Versions;
import java.io.IOException;
import java.util.Objects;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Undoes loads. */
@Command(name = "restore", description = "Makes a version's rows current, as a new version.")
final class RestoreCommand extends SparkCommand {
  @Mixin private TargetOption table = new TargetOption();

  @Option(
      names = "--to-version",
      paramLabel = "N",
      required = true,
      converter = Converters.Count.class,
      description = "The version, as history lists it.")
  private int version;

  @Override
  void run(SparkSession spark, Terminal terminal) throws IOException {
    try (Target target = Target.forUpkeep(spark, table.path(spark))) {
      Versions versions = new Versions(target);
      if (Objects.equals(target.version(), (long) version)) {
        terminal.say(
            "Nothing to restore: version " + version + " of " + target.name() + " is current.");
        return;
      }
      Version made = versions.restore(version);
      terminal.say(
          "Restored version %s of %s as version %s: %s inserted, %s updated, %s deleted."
              .formatted(
                  version,
                  target.name(),
                  made.version(),
                  HistoryCommand.number(made.inserted()),
                  HistoryCommand.number(made.updated()),
                  HistoryCommand.number(made.deleted())));
    }
  }
}
