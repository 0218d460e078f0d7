package bikecount.report;

import bikecount.access.TableOpener;
import bikecount.analysis.AnalysedTable;
import bikecount.analysis.growth.Index;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.io.WholeFile;
import bikecount.model.Counts;
import bikecount.model.Refusal;
import bikecount.places.Place;
import bikecount.places.TablePlaces;
import bikecount.table.Location;
import bikecount.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Writes the page of a table of counts. */
public final class Report {
  public static final String PAGE_SUFFIX = ".report.html";
  public static final String HOURS_SUFFIX = ".hours";

  private final ReportRequest request;
  private final AnalysedTable counts;
  private final Table table;
  private final Location location;
  private final Path file;
  private final String fileName;
  private final List<String> warnings = new ArrayList<>();

  private Report(AnalysedTable counts, ReportRequest request) throws IOException {
    this.counts = counts;
    this.request = request;
    table = counts.table();
    location = table.location();
    String output = request.output();
    file =
        output == null
            ? location.withSuffix(PAGE_SUFFIX)
            : Storage.resolve(output, location.platform().hadoop());
    fileName = output == null ? location.nameWithSuffix(PAGE_SUFFIX) : Text.withoutSecrets(output);
  }

  public static ReportResult run(
      AnalysedTable counts, ReportRequest request, Consumer<String> progress) throws IOException {
    return new Report(counts, request).write(progress);
  }

  private ReportResult write(Consumer<String> progress) throws IOException {
    requireApartFrom(table);
    Table byHour = tableByHour();
    TablePlaces places = TablePlaces.read(location, request.locations(), progress, warnings::add);
    requireApartFrom(places.paths(), "locations");
    requireApartFrom(
        Set.of(Storage.canonical(location.withSuffix(SideFile.LOCATIONS))), "locations");
    requireApartFrom(counts.notes().paths(), "notes");

    progress.accept("Making the report");
    counts.analysis().usePlaces(places.places());
    Overview overview = counts.analysis().result(Overview::of);
    warnings.addAll(counts.warnings());
    Integer base = baseYear(overview.index());
    Map<String, Place> placement = places.forAMap(overview.loopNumbers());
    Map<String, Map<String, HourProfile>> hours = byHour == null ? null : hours(byHour, overview);

    // The page may be mailed, so it names the table without the path to it.
    save(
        new Page(
            location.given().getName(),
            table.version(),
            overview,
            hours,
            base,
            placement,
            LeftOut.of(table)));
    places.keepCopy();
    Integer placed = placement == null ? null : placement.size();
    return new ReportResult(
        fileName,
        overview.index(),
        base,
        overview.totals(),
        placed,
        warnings,
        counts.notes().origin());
  }

  /** Null if that table has no hours for any street of the page. */
  private @Nullable Map<String, Map<String, HourProfile>> hours(Table byHour, Overview overview) {
    Map<String, Map<String, HourProfile>> hours = HourProfiles.of(byHour.rows(), overview);
    if (hours.values().stream().allMatch(Map::isEmpty)) {
      warnings.add(
          "The page has no hours, since %s shares no loop and believed day with %s."
              .formatted(byHour.location().name(), location.name()));
      return null;
    }
    return hours;
  }

  /** Null if there is none. One that the user did not name does not stand in the page's way. */
  private @Nullable Table tableByHour() throws IOException {
    String named = request.hours();
    if (named != null) {
      return requireApartFrom(
          openByHour(TableOpener.at(location.platform(), named, Counts.SHAPES, Counts.SHAPES)));
    }
    if (table.shape().equals(Counts.HOURLY)) {
      return table;
    }
    TableOpener beside =
        new TableOpener(location.sibling(HOURS_SUFFIX), Counts.SHAPES, Counts.SHAPES);
    Table found;
    try {
      found = beside.isThere() ? openByHour(beside) : null;
    } catch (Refusal unusable) {
      warnings.add("The page has no hours. " + unusable.problem());
      return null;
    }
    return found == null ? null : requireApartFrom(found);
  }

  private static Table openByHour(TableOpener opener) {
    Table hours = opener.openToRead().intact();
    if (!hours.shape().equals(Counts.HOURLY)) {
      throw hours
          .location()
          .refusal(
              "it is no table by hour.\nGive --hours a table that was loaded with --grain hour.");
    }
    return hours;
  }

  /** Null if there is no index. Refuses a year that cannot be the base. */
  private @Nullable Integer baseYear(Index index) {
    Integer asked = request.baseYear();
    if (asked == null) {
      return index.usualBase().orElse(null);
    }
    Set<Integer> years = index.byBase().keySet();
    if (!years.contains(asked)) {
      String choice =
          years.isEmpty()
              ? ReportResult.whyThereIsNo(index)
              : "These can: " + StringUtils.join(years, ", ") + ".";
      throw Refusal.ofRequest(asked + " cannot be the base year. " + choice);
    }
    return asked;
  }

  private void save(Page page) throws IOException {
    try {
      WholeFile.replace(file, page.html(warnings::add), location.platform().hadoop());
    } catch (IOException e) {
      Storage.throwIfFull(e);
      throw Refusal.ofTarget(
              fileName, e.getMessage() + ".\nName a file that you may write with --output.")
          .because(e);
    }
  }

  private Table requireApartFrom(Table other) throws IOException {
    other.location().requireApartFrom(Set.of(Storage.canonical(file)), "output");
    return other;
  }

  private void requireApartFrom(Set<Path> inputs, String role) throws IOException {
    if (inputs.contains(Storage.canonical(file))) {
      throw Refusal.ofTarget(
          fileName, "it is the file of the " + role + ".\nName another --output.");
    }
  }
}
