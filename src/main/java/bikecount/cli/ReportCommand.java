package bikecount.cli;

import bikecount.analysis.growth.Index;
import bikecount.io.Json;
import bikecount.io.Platform;
import bikecount.report.Report;
import bikecount.report.ReportRequest;
import bikecount.report.ReportResult;
import bikecount.report.YearTotal;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the report page. */
@Command(
    name = "report",
    description =
        "Writes one HTML page that tells how cycling grows, where, and what needs repair.",
    footer = "  bike-count report --target bikes.delta --locations portal:loops")
final class ReportCommand extends JobCommand {

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private NotesOption notes = new NotesOption();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      converter = Converters.NotBlank.class,
      description = "The page. Default: <target>" + Report.PAGE_SUFFIX)
  private @Nullable String output;

  @Mixin private LocationsOption locations = new LocationsOption();

  @Option(
      names = "--hours",
      paramLabel = "TABLE",
      converter = Converters.NotBlank.class,
      description =
          "A table by hour, for the hours alone. Default: the target if it is one, else <target>"
              + Report.HOURS_SUFFIX
              + " if that is there.")
  private @Nullable String hours;

  @Option(
      names = "--base-year",
      paramLabel = "YEAR",
      description = "The year whose index is 100. Default: the first whole year, else the first.")
  private @Nullable Integer baseYear;

  @Option(
      names = "--json",
      description = "Also print the page's name, the index and the totals as one JSON object.")
  private boolean json;

  private record Result(
      String output, List<YearTotal> totals, @Nullable Integer placed, List<IndexYear> index) {}

  private record IndexYear(int year, int months, double index, double low, double high) {
    static IndexYear of(Index.Entry year) {
      return new IndexYear(
          year.year(), year.months().size(), year.index(), year.low(), year.high());
    }
  }

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    ReportRequest request = new ReportRequest(output, locations.path, hours, baseYear);

    ReportResult result = Report.run(notes.open(target, platform), request, terminal::progress);
    result.warnings().forEach(terminal::warn);
    if (json) {
      printJson(result, terminal);
    } else {
      NotesOption.tell(result.notes(), terminal::say);
      lines(result).forEach(terminal::say);
    }
  }

  private static void printJson(ReportResult result, Terminal terminal) {
    NotesOption.tell(result.notes(), terminal::hint);
    terminal.json(json(result));
    if (result.years().isEmpty()) {
      terminal.hint(result.headline());
    }
  }

  static JsonNode json(ReportResult result) {
    List<IndexYear> index = result.years().stream().map(IndexYear::of).toList();
    return Json.MAPPER.valueToTree(
        new Result(result.output(), result.totals(), result.placed(), index));
  }

  static List<String> lines(ReportResult result) {
    return List.of("Wrote " + result.output() + ".", result.headline());
  }
}
