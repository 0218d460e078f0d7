package bikecount.cli;

import bikecount.browse.Listing;
import bikecount.model.Counts;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that prints a table's rows. */
final class ListingOptions {
  @Option(names = "--loop", paramLabel = "ID", description = "Only this loop.")
  private @Nullable String loop;

  @Mixin private RowPrinter printer = new RowPrinter();

  void print(Listing all, Terminal terminal) {
    Listing listing = loop == null ? all : all.ofLoop(loop);
    listing.warnings().forEach(terminal::warn);
    printer.print(listing.header(), Set.of(Counts.TOTAL, Counts.HOUR), listing::read, terminal);
  }
}
