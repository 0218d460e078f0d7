package bikecount.cli;

import bikecount.access.TableOpener;
import bikecount.io.Platform;
import bikecount.model.Counts;
import bikecount.model.Shape;
import bikecount.sync.VersionDiff;
import bikecount.table.Snapshot;
import bikecount.table.Versions;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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

  @Mixin private DayListing listing = new DayListing();

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    TableOpener opener = target.find(platform, Counts.SHAPES);
    Versions versions = opener.openWithHistory();
    long last = to == null ? versions.history().get(0).version() : to;
    Snapshot after = versions.at(last);
    if (from == null && last == 0) {
      throw opener
          .location()
          .refusal(
              to == null
                  ? "it has only one version, so there is nothing to compare.\n"
                      + "Run show to see its rows."
                  : "version 0 has no version before it.\nName another with --from-version.");
    }
    Snapshot before = versions.at(from == null ? last - 1 : from);
    Shape shape =
        Collections.min(
            List.of(opener.shapeOf(before), opener.shapeOf(after)),
            Comparator.comparingInt(one -> one.schema().size()));
    VersionDiff diff = new VersionDiff(shape, before, after);
    listing.print(
        new DayListing.Listing(diff.header(), diff.files(), diff::lines, List.of(diff.order())),
        terminal);
  }
}
