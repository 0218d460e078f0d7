package bikecount.cli;

import bikecount.access.TableOpener;
import bikecount.analysis.Analysis;
import bikecount.analysis.Index;
import bikecount.analysis.YearTotal;
import bikecount.extract.PlacesFile;
import bikecount.io.Platform;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.io.WholeFile;
import bikecount.model.Counts;
import bikecount.model.Placement;
import bikecount.model.Refusal;
import bikecount.report.Overview;
import bikecount.report.Page;
import bikecount.screen.RejectCounts;
import bikecount.table.Location;
import bikecount.table.Table;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Writes the report page. */
@Command(
    name = "report",
    description =
        "Writes one HTML page that tells how cycling grows, where, and what needs repair.",
    footer = "  bike-count report --target bikes.delta --locations portal:loops")
final class ReportCommand extends JobCommand {
  private static final String SUFFIX = ".report.html";
  private static final String HOURS = ".hours";

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private NotesOption notes = new NotesOption();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      converter = Converters.NotBlank.class,
      description = "The page. Default: <target>" + SUFFIX)
  private @Nullable String output;

  @Option(
      names = "--locations",
      paramLabel = "PATH",
      converter = Converters.SourceName.class,
      description =
          "The portal's file of the loops' places, for a map: a file, a URL or portal:loops.")
  private @Nullable String locations;

  @Option(
      names = "--hours",
      paramLabel = "TABLE",
      converter = Converters.NotBlank.class,
      description =
          "A table by hour, for the hours alone. Default: the target if it is one, else <target>"
              + HOURS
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
    Table table = target.find(platform, Counts.COUNTED).openToRead().intact();
    Table byHour = tableByHour(table, terminal);
    Location location = table.location();
    String name = output == null ? location.nameWithSuffix(SUFFIX) : Text.withoutSecrets(output);
    Path file =
        output == null ? location.withSuffix(SUFFIX) : Storage.resolve(output, platform.hadoop());
    location.requireApartFrom(Set.of(Storage.canonical(file)), "output");
    if (byHour != null) {
      byHour.location().requireApartFrom(Set.of(Storage.canonical(file)), "output");
    }
    PlacesFile places =
        locations == null ? null : PlacesFile.read(platform, locations, terminal::progress);
    Analysis analysis =
        notes.analysis(location, table.rows(), terminal, json ? terminal::hint : terminal::say);
    boolean ofNotes = notes.isAt(Storage.canonical(file));
    if (ofNotes || (places != null && places.paths().contains(Storage.canonical(file)))) {
      throw Refusal.ofTarget(
          name,
          "it is the file of the "
              + (ofNotes ? "notes" : "locations")
              + ".\nName another --output.");
    }
    terminal.startProgress("Making the report");
    Overview overview = analysis.result(Overview::of);
    analysis.takeWarnings().forEach(terminal::warn);
    Integer base = base(overview.index());
    Placement placement = places == null ? null : places.place(overview.loopNumbers());
    // The page may be mailed, so it names the table without the path to it.
    Page page =
        new Page(
            location.given().getName(),
            table.version(),
            overview,
            byHour == null ? null : overview.hours(byHour.rows()),
            base,
            placement,
            RejectCounts.of(platform.spark(), location.withSuffix(SideFile.REJECTS)),
            flagged(table));
    try {
      WholeFile.replace(file, page.html(), platform.hadoop());
    } catch (IOException e) {
      throw Refusal.ofTarget(
              name, e.getMessage() + ".\nName a file that you may write with --output.")
          .because(e);
    }

    if (placement != null) {
      placement.warnings().forEach(terminal::warn);
    }
    if (json) {
      List<IndexYear> index =
          Stream.ofNullable(base)
              .flatMap(year -> overview.index().against(year).stream())
              .map(IndexYear::of)
              .toList();
      terminal.json(
          new Result(
              name,
              overview.totals(),
              placement == null ? null : placement.places().size(),
              index));
    } else {
      terminal.say("Wrote " + name + ".");
      terminal.say(base == null ? whyNone(overview.index()) : growth(overview.index(), base));
    }
    if (json && base == null) {
      terminal.hint(whyNone(overview.index()));
    }
  }

  /** Null if there is none. One that the user did not name does not stand in the page's way. */
  private @Nullable Table tableByHour(Table table, Terminal terminal) throws IOException {
    Location location = table.location();
    if (hours != null) {
      return openByHour(TableOpener.at(location.platform(), hours, Counts.SHAPES, Counts.SHAPES));
    }
    if (table.shape().equals(Counts.HOURLY)) {
      return table;
    }
    TableOpener beside = new TableOpener(location.sibling(HOURS), Counts.SHAPES, Counts.SHAPES);
    try {
      return beside.isThere() ? openByHour(beside) : null;
    } catch (Refusal unusable) {
      terminal.warn(
          "The page has no hours. " + StringUtils.substringBefore(unusable.getMessage(), "\n"));
      return null;
    }
  }

  private static Table openByHour(TableOpener opener) {
    Table table = opener.openToRead().intact();
    if (!table.shape().equals(Counts.HOURLY)) {
      throw table
          .location()
          .refusal(
              "it is no table by hour.\nGive --hours a table that was loaded with --grain hour.");
    }
    return table;
  }

  /** Null unless the table has versions, and the latest is a load's. */
  private static @Nullable Long flagged(Table table) throws IOException {
    JsonNode summary =
        table.version() == null ? null : table.store().versions().history().get(0).summary();
    return summary == null || !summary.has("flagged") ? null : summary.get("flagged").asLong();
  }

  /** Null if there is no index. Refuses a year that cannot be the base. */
  private @Nullable Integer base(Index index) {
    Set<Integer> years = index.byBase().keySet();
    if (baseYear != null && !years.contains(baseYear)) {
      throw new ParameterException(
          commandLine(),
          baseYear
              + " cannot be the base year. "
              + (years.isEmpty()
                  ? whyNone(index)
                  : "These can: " + StringUtils.join(years, ", ") + "."));
    }
    return baseYear != null ? baseYear : index.usualBase().orElse(null);
  }

  private static String growth(Index index, int base) {
    Index.Entry latest =
        index.against(base).stream()
            .filter(year -> year.year() != base)
            .reduce((older, newer) -> newer)
            .orElseThrow();
    return Text.format(
        "Cycling in %d%s stands at %d (between %d and %d), where %d had 100.",
        latest.year(),
        latest.months().size() == 12 ? "" : ", over " + latest.months().size() + " months,",
        latest.rounded().get(0),
        latest.rounded().get(1),
        latest.rounded().get(2),
        base);
  }

  private static String whyNone(Index index) {
    return index.enoughStreets()
        ? "There is no index, since no two years share %s months in which the same %s streets were counted."
            .formatted(Index.MIN_MONTHS, Index.MIN_STREETS)
        : "There is no index, since the table has fewer than %s streets."
            .formatted(Index.MIN_STREETS);
  }
}
