package bikecount.cli;

import bikecount.access.TableOpener;
import bikecount.io.Platform;
import bikecount.model.Counts;
import bikecount.model.Shape;
import bikecount.table.DataFile;
import bikecount.table.Snapshot;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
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

  @Mixin private DayListing listing = new DayListing();

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    if (from != null && to != null && from.isAfter(to)) {
      throw new ParameterException(commandLine(), "--from is after --to.");
    }
    TableOpener opener = target.find(platform, Counts.SHAPES);
    Snapshot snapshot =
        version == null ? opener.openToRead().snapshot() : opener.openWithHistory().at(version);
    Shape shape = opener.shapeOf(snapshot);
    snapshot.requireIntact(this::isWanted);
    if (!snapshot.damaged().isEmpty()) {
      terminal.warn(
          "The table is damaged on other dates: " + snapshot.damage(snapshot.damagedDays()) + ".");
    }
    List<DataFile> files = snapshot.files().stream().filter(file -> isWanted(file.day())).toList();
    listing.print(
        new DayListing.Listing(
            List.of(shape.schema().fieldNames()),
            files,
            days -> snapshot.rows(shape, days),
            List.of(shape.keyColumns())),
        terminal);
  }

  private boolean isWanted(String day) {
    if (day.isEmpty()) {
      return from == null && to == null;
    }
    LocalDate date = LocalDate.parse(day);
    return (from == null || !date.isBefore(from)) && (to == null || !date.isAfter(to));
  }
}
