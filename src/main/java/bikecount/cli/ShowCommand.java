package bikecount.cli;

import bikecount.browse.Show;
import bikecount.io.Platform;
import bikecount.model.Counts;
import java.io.IOException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Prints rows of the table. */
@Command(
    name = "show",
    description = "Prints rows, by date and loop.",
    footer = "  bike-count show --loop 674 --from 2025-03-01 --csv")
final class ShowCommand extends JobCommand {
  @Mixin private TargetOption target = new TargetOption();

  @Option(names = "--at-version", paramLabel = "N", description = "The rows of this version.")
  private @Nullable Integer version;

  @Option(names = "--from", paramLabel = "DATE", description = "From this date on.")
  private @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "Up to and with this date.")
  private @Nullable LocalDate to;

  @Mixin private ListingOptions listing = new ListingOptions();

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    if (from != null && to != null && from.isAfter(to)) {
      throw new ParameterException(commandLine(), "--from is after --to.");
    }
    listing.print(
        new Show(target.find(platform, Counts.SHAPES), version, from, to).listing(), terminal);
  }
}
