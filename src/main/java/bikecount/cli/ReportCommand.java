package bikecount.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.io.Platform;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.model.Grain;
import bikecount.model.Refusal;
import bikecount.report.Report;
import bikecount.report.YearChange;
import bikecount.table.Location;
import bikecount.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the report page. */
@Command(name = "report", description = "Writes one HTML page that shows the table at a glance.")
final class ReportCommand extends JobCommand {
  private static final String SUFFIX = ".report.html";

  @Mixin private TargetOption target = new TargetOption();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      converter = Converters.NotBlank.class,
      description = "The page. Default: <target>" + SUFFIX)
  private @Nullable String output;

  @Option(
      names = "--json",
      description = "Also print the page's name and the trend as one JSON object.")
  private boolean json;

  private record Result(String output, List<YearChange> trend) {}

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    Table table = target.find(platform, Counts.COUNTED).openToRead();
    table.snapshot().requireIntact(day -> true);
    Location location = table.location();
    String name = output == null ? location.nameWithSuffix(SUFFIX) : Text.withoutSecrets(output);
    Configuration hadoop = location.files().getConf();
    Path file = output == null ? location.withSuffix(SUFFIX) : Storage.resolve(output, hadoop);
    location.requireApartFrom(Set.of(Storage.canonical(file)), "output");
    // The page may be mailed, so it names the table without the path to it.
    Report report =
        Report.of(
            table.rows(),
            Grain.of(table.shape()),
            location.given().getName(),
            table.version(),
            location.withSuffix(SideFile.REJECTS));
    try (OutputStream out = Storage.fileSystem(file, hadoop).create(file, true)) {
      out.write(report.page().getBytes(UTF_8));
    } catch (IOException e) {
      throw Refusal.ofTarget(
              name, e.getMessage() + ".\nName a file that you may write with --output.")
          .because(e);
    }
    if (json) {
      terminal.json(new Result(name, report.trend()));
    } else {
      terminal.say("Wrote " + name + ".");
    }
  }
}
