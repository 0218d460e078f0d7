package bikecount.cli;

import bikecount.access.TableOpener;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.table.Version;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists a table's versions. */
@Command(
    name = "history",
    description = "Lists the versions, newest first.",
    footer = "  bike-count history --target bikes.delta")
final class HistoryCommand extends JobCommand {
  @Mixin private TargetOption target = new TargetOption();

  @Option(names = "--json", description = "Print one JSON object, with each version's summary.")
  private boolean json;

  private record History(String target, List<Version> versions) {}

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    TableOpener opener = target.find(platform, Counts.SHAPES);
    List<Version> history = opener.openWithHistory().history();
    if (json) {
      terminal.json(new History(opener.location().name(), history));
      return;
    }
    List<String> header =
        List.of("version", "time", "operation", "inserted", "updated", "deleted", "sources");
    terminal.table(
        Stream.concat(Stream.of(header), history.stream().map(HistoryCommand::cells)).toList(),
        Set.of("version", "inserted", "updated", "deleted"));
  }

  private static List<String> cells(Version version) {
    return List.of(
        Long.toString(version.version()),
        version.time().replaceFirst("\\.\\d+", ""),
        version.operation(),
        number(version.inserted()),
        number(version.updated()),
        number(version.deleted()),
        Text.some(version.sources(), 5));
  }

  private static String number(@Nullable Long count) {
    return count == null ? "" : Text.number(count);
  }
}
