package bikecount.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.load.Target;
import bikecount.model.Refusal;
import bikecount.model.Storage;
import bikecount.model.Text;
import bikecount.report.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the report page. */
@Command(name = "report", description = "Writes one HTML page that shows the table at a glance.")
final class ReportCommand extends SparkCommand {
  private static final String SUFFIX = ".report.html";

  @Mixin private TargetOption table = new TargetOption();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      converter = Converters.NotBlank.class,
      description = "The page. Default: <target>" + SUFFIX)
  private @Nullable String output;

  @Override
  void run(SparkSession spark, Terminal terminal) throws IOException {
    String path = table.path(spark);
    try (Target target = Target.forReading(spark, path)) {
      String name =
          output == null
              ? StringUtils.stripEnd(target.name(), "/") + SUFFIX
              : Text.withoutSecrets(output);
      Configuration hadoop = spark.sparkContext().hadoopConfiguration();
      Path file = output == null ? target.withSuffix(SUFFIX) : Storage.resolve(output, hadoop);
      Target.requireApart(spark, path, Set.of(Storage.canonical(file)), "output");
      // The page may be mailed, so it names the table without the path to it.
      String page =
          Report.page(
              target.rows(),
              target.withSuffix("").getName(),
              target.version(),
              target.withSuffix(Storage.REJECTS_SUFFIX));
      try (OutputStream out = Storage.fileSystem(file, hadoop).create(file, true)) {
        out.write(page.getBytes(UTF_8));
      } catch (IOException e) {
        throw Refusal.ofTarget(
                name, e.getMessage() + ".\nName a file that you may write with --output.")
            .because(e);
      }
      terminal.say("Wrote " + name + ".");
    }
  }
}
