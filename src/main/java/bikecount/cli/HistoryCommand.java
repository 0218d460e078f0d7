package bikecount.cli;

import bikecount.load.Target;
import bikecount.load.Version;
import bikecount.load.Versions;
import bikecount.model.Text;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists a table's versions. */
@Command(name = "history", description = "Lists the versions, newest first.")
final class HistoryCommand extends SparkCommand {
  @Mixin private TargetOption table = new TargetOption();

  @Option(names = "--json", description = "Print one JSON object, with each version's summary.")
  private boolean json;

  @Override
  void run(SparkSession spark, Terminal terminal) throws IOException {
    try (Target target = Target.forReading(spark, table.path(spark))) {
      List<Version> history = new Versions(target).history();
      if (json) {
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("target", target.name());
        result.putArray("versions").addAll(history.stream().map(Version::json).toList());
        terminal.result(Cli.json(result));
        return;
      }
      List<String> header =
          List.of("version", "time", "operation", "inserted", "updated", "deleted", "sources");
      terminal.table(
          Stream.concat(Stream.of(header), history.stream().map(HistoryCommand::cells)).toList(),
          Set.of(0, 3, 4, 5));
    }
  }

  private static List<String> cells(Version version) {
    return List.of(
        Long.toString(version.version()),
        version.time().truncatedTo(ChronoUnit.SECONDS).toString(),
        version.operation(),
        number(version.inserted()),
        number(version.updated()),
        number(version.deleted()),
        Text.some(version.sources(), 5));
  }

  static String number(@Nullable Long count) {
    return count == null ? "" : Text.number(count);
  }
}
