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
import bikecount.table.Version;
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
  // The history has one of these after the source of each version.
  private static final String FILLED = "filled";
  private static final String MENDED = "mended";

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
    try (Cache cache = new Cache();
        Transaction transaction = opener.beginWrite(formats, Intent.of(dryRun))) {
      Analysis analysis =
          notes.analysis(
              counts.location(),
              cache.keep(counts.rows()),
              terminal,
              json ? terminal::hint : terminal::say);
      terminal.startProgress("Filling the gaps");
      summary = fill(counts, analysis, cache, transaction);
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

  private FillSummary fill(Table counts, Analysis analysis, Cache cache, Transaction transaction)
      throws IOException {

    int most = maxGap;
    Dataset<Row> rows = cache.keep(analysis.frame(mend ? View.mended(most) : View.filled(most)));
    long estimated = rows.filter(col(Counts.ESTIMATED)).count();
    LiveDays.Open open = analysis.result(city -> city.live().open(most));
    String name = counts.location().name();
    String source = counts.version() == null ? name : name + " version " + counts.version();
    return Sync.derivedFrom(
            List.of(source, mend ? MENDED : FILLED),
            transaction,
            warnings(analysis, rows, transaction.table()))
        .run(rows, result -> FillSummary.of(result, name, estimated, open));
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

  private List<String> warnings(Analysis analysis, Dataset<Row> filled, Table output)
      throws IOException {
    List<String> warnings = new ArrayList<>(analysis.takeWarnings());
    if (output.version() != null
        && wasMadeAs(mend ? FILLED : MENDED, output.store().versions().history())) {
      warnings.add(
          "%s held the %s days, and this run gives it the %s ones. To keep both, name another --output."
              .formatted(output.location().name(), mend ? FILLED : MENDED, mend ? MENDED : FILLED));
    }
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

  /** Goes back through restores, whose source is the version that they brought back. */
  private static boolean wasMadeAs(String kind, List<Version> history) {
    List<String> sources = history.get(0).sources();
    for (Version older : history) {
      sources = sources.contains("version " + older.version()) ? older.sources() : sources;
    }
    return sources.size() == 2 && sources.get(1).equals(kind);
  }
}
