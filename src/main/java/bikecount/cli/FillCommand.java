package bikecount.cli;

import static java.util.stream.Collectors.joining;

import bikecount.analysis.estimates.Gaps;
import bikecount.fill.Fill;
import bikecount.fill.FillKind;
import bikecount.fill.FillRequest;
import bikecount.fill.FillSummary;
import bikecount.io.Json;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Format;
import bikecount.model.Intent;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Keeps a daily table without gaps beside a table of counts. */
@Command(
    name = "fill",
    description = "Keeps a daily table without gaps, in which each estimate is marked.",
    footer = "  bike-count fill --target bikes.delta --mend")
final class FillCommand extends JobCommand {
  private static final List<String> JSON_FIELDS =
      List.of(
          "status",
          "target",
          "output",
          "format",
          "version",
          "counted",
          "estimated",
          "inserted",
          "updated",
          "deleted",
          "unchanged",
          "rows",
          "warnings");

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private NotesOption notes = new NotesOption();

  @Option(
      names = "--output",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description = "The filled table. Default: <target>.filled, or <target>.mended with --mend.")
  private @Nullable String output;

  @Option(
      names = "--max-gap",
      paramLabel = "DAYS",
      description = "Leave a longer gap open. Default: " + Gaps.USUAL_MAX_GAP + ".")
  private int maxGap = Gaps.USUAL_MAX_GAP;

  @Option(names = "--mend", description = "Also replace the days on which a loop miscounted.")
  private boolean mend;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "delta or parquet. Default: what the output already is, else as the target.")
  private @Nullable Format format;

  @Option(names = "--dry-run", description = "Give the summary and write nothing.")
  private boolean dryRun;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    FillKind kind = mend ? FillKind.MENDED : FillKind.FILLED;
    FillRequest request = new FillRequest(kind, maxGap, output, format, Intent.of(dryRun));

    FillSummary summary = Fill.run(notes.open(target, platform), request, terminal::progress);
    summary.table().warnings().forEach(terminal::warn);
    if (json) {
      NotesOption.tell(summary.notes(), terminal::hint);
      terminal.json(json(summary));
    } else {
      NotesOption.tell(summary.notes(), terminal::say);
      lines(summary, kind, maxGap).forEach(terminal::say);
    }
  }

  static JsonNode json(FillSummary summary) {
    return Json.inOrder(summary, JSON_FIELDS);
  }

  static List<String> lines(FillSummary summary, FillKind kind, int maxGap) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "%s %s: %s counted, %,d estimated.",
            kind == FillKind.MENDED ? "Mended" : "Filled",
            summary.target(),
            Text.plural(summary.counted(), "row"),
            summary.estimated()));
    if (summary.open().all() > 0) {
      lines.add(describe(summary.open(), maxGap));
    }
    lines.add(TableText.of(summary.output(), summary.table()));
    return lines;
  }

  private static String describe(Gaps.Open open, int maxGap) {
    Map<String, Long> reasons = new LinkedHashMap<>();
    reasons.put("in weeks for which no loop has a count", open.neverLoaded());
    reasons.put("of loops with fewer than " + Gaps.MIN_LIVE_DAYS + " live days", open.ofNewLoops());
    reasons.put("in gaps of more than " + Text.plural(maxGap, "day"), open.inLongGaps());
    return reasons.entrySet().stream()
        .filter(reason -> reason.getValue() > 0)
        .map(reason -> Text.number(reason.getValue()) + " " + reason.getKey())
        .collect(joining(", ", "Left " + Text.plural(open.all(), "day") + " open: ", "."));
  }
}
