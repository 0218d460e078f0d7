package bikecount.cli;

import bikecount.io.Text;
import bikecount.table.Destination;
import bikecount.table.Versions;
import bikecount.target.Target;
import java.io.IOException;
import org.apache.spark.sql.SparkSession;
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
  void run(SparkSession spark, Terminal terminal) throws IOException {
    Target found = target.find(spark);
    try (Destination destination =
        dryRun ? found.toTry(found.toRead().store().format()) : found.toMaintain()) {
      Versions versions = destination.table().store().versions();
      String files = Text.plural(versions.countOldFiles(days, force), "file");
      if (!dryRun) {
        versions.removeOldFiles(days, force);
      }
      String verb = dryRun ? "Would remove " : "Removed ";
      terminal.say(verb + files + " from " + found.location().name() + ".");
    }
  }
}
