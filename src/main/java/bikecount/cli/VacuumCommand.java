package bikecount.cli;

import bikecount.load.Target;
import bikecount.load.Versions;
import bikecount.model.Text;
import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Frees the space that old versions take. */
@Command(name = "vacuum", description = "Removes files that only old versions use.")
final class VacuumCommand extends SparkCommand {
  @Mixin private TargetOption table = new TargetOption();

  @Option(
      names = "--retain-days",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Keep what the last N days' versions use. Default: 7, or the table's own setting.")
  private @Nullable Integer days;

  @Option(names = "--dry-run", description = "Count the files and remove none.")
  private boolean dryRun;

  @Option(names = "--force", description = "Allow fewer than 7 days.")
  private boolean force;

  @Override
  void run(SparkSession spark, Terminal terminal) throws IOException {
    String path = table.path(spark);
    try (Target target = dryRun ? Target.forReading(spark, path) : Target.forUpkeep(spark, path)) {
      String files = Text.plural(new Versions(target).vacuum(days, force), "file");
      terminal.say(
          (dryRun ? "Would remove " : "Removed ") + files + " from " + target.name() + ".");
    }
  }
}
