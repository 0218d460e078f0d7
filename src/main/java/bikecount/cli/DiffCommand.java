package bikecount.cli;

import bikecount.browse.Diff;
import bikecount.io.Platform;
import bikecount.model.Counts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints what changed between two versions. */
@Command(
    name = "diff",
    description = "Prints what changed between two versions.",
    footer = "  bike-count diff --from-version 41 --loop 674")
final class DiffCommand extends JobCommand {
  @Mixin private TargetOption target = new TargetOption();

  @Option(names = "--from-version", paramLabel = "A", description = "Default: the one before B.")
  private @Nullable Integer from;

  @Option(names = "--to-version", paramLabel = "B", description = "Default: the latest.")
  private @Nullable Integer to;

  @Mixin private ListingOptions listing = new ListingOptions();

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    listing.print(new Diff(target.find(platform, Counts.SHAPES), from, to).listing(), terminal);
  }
}
