package bikecount.cli;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;

import bikecount.access.TableOpener;
import bikecount.analysis.Analysis;
import bikecount.analysis.LiveDays;
import bikecount.analysis.View;
import bikecount.io.Cache;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.model.Format;
import bikecount.model.Intent;
import bikecount.model.Shape;
import bikecount.sync.Sync;
import bikecount.table.Table;
import bikecount.table.Transaction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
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

  @Mixin private TargetOption target = new TargetOption();

  @Option(
      names = "--output",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description = "The filled table. Default: <target>.filled, or <target>.mended with --mend.")
  private @Nullable String output;

  @Option(
      names = "--max-gap",
      paramLabel = "DAYS",
      description = "Leave a longer gap open. Default: " + LiveDays.USUAL_MAX_GAP + ".")
  private int maxGap = LiveDays.USUAL_MAX_GAP;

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
    Table counts = target.find(platform, Counts.COUNTED).openToRead().intact();
    List<Shape> filled = List.of(Counts.FILLED);
    TableOpener opener =
        output == null
            ? new TableOpener(
                counts.location().sibling(mend ? ".mended" : ".filled"), Counts.SHAPES, filled)
            : TableOpener.at(platform, output, Counts.SHAPES, filled);
    counts.location().requireApartFrom(Set.of(opener.location().table()), "output");
    opener.location().requireApartFrom(Set.of(counts.location().table()), "table of counts");

    Format own = counts.store().format();
    List<Format> formats =
        format == null
            ? Stream.concat(Stream.of(own), Format.ANY.stream()).distinct().toList()
            : List.of(format);
    FillSummary summary;
    terminal.progress("LiveDays the gaps");
    try (Transaction transaction = opener.beginWrite(formats, Intent.of(dryRun))) {
      summary = fill(counts, transaction);
    }
    summary.warnings().forEach(terminal::warn);
    if (json) {
      terminal.json(summary);
      return;
    }
    terminal.say(
        Text.format(
            "%s %s: %s counted, %,d estimated.",
            mend ? "Mended" : "Filled",
            summary.target(),
            Text.plural(summary.counted(), "row"),
            summary.estimated()));
    if (summary.open().all() > 0) {
      terminal.say(describe(summary.open()));
    }
    terminal.say(summary.describe(summary.output()));
  }

  private FillSummary fill(Table counts, Transaction transaction) throws IOException {
    try (Cache cache = new Cache()) {
      Analysis analysis = new Analysis(cache.keep(counts.rows()));
      int most = maxGap;
      Dataset<Row> rows = cache.keep(analysis.frame(mend ? View.mended(most) : View.filled(most)));
      long estimated = rows.filter(col(Counts.ESTIMATED)).count();
      LiveDays.Open open = analysis.result(grid -> LiveDays.in(grid).open(most));
      String name = counts.location().name();
      String source = counts.version() == null ? name : name + " version " + counts.version();
      return Sync.derivedFrom(source, transaction, warnings(analysis, rows))
          .run(rows, result -> FillSummary.of(result, name, estimated, open));
    }
  }

  private String describe(LiveDays.Open open) {
    Map<String, Long> reasons = new LinkedHashMap<>();
    reasons.put("in weeks for which no loop has a count", open.neverLoaded());
    reasons.put(
        "of loops with fewer than " + LiveDays.MIN_LIVE_DAYS + " live days", open.ofNewLoops());
    reasons.put("in gaps of more than " + Text.plural(maxGap, "day"), open.inLongGaps());
    return reasons.entrySet().stream()
        .filter(reason -> reason.getValue() > 0)
        .map(reason -> Text.number(reason.getValue()) + " " + reason.getKey())
        .collect(joining(", ", "Left " + Text.plural(open.all(), "day") + " open: ", "."));
  }

  private static List<String> warnings(Analysis analysis, Dataset<Row> filled) {
    List<String> warnings = new ArrayList<>();
    long unusable = analysis.unusable().count();
    if (unusable > 0) {
      warnings.add(
          "Left out %s with no loop, a missing or negative total, or a date outside 1970 to 2099."
              .formatted(Text.plural(unusable, "row")));
    }
    if (filled.isEmpty()) {
      warnings.add("The table has no live day, so there is nothing to fill.");
    }
    return warnings;
  }
}
