package bikecount.morning;

import static java.util.Objects.requireNonNull;

import bikecount.access.TableOpener;
import bikecount.analysis.AnalysedTable;
import bikecount.analysis.estimates.Gaps;
import bikecount.check.Check;
import bikecount.check.CheckRequest;
import bikecount.check.CheckResult;
import bikecount.extract.export.Source;
import bikecount.fill.Fill;
import bikecount.fill.FillKind;
import bikecount.fill.FillRequest;
import bikecount.io.Cache;
import bikecount.io.Platform;
import bikecount.load.LoadRequest;
import bikecount.load.Loader;
import bikecount.load.Pipeline;
import bikecount.model.Counts;
import bikecount.model.Format;
import bikecount.model.Intent;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.report.Report;
import bikecount.report.ReportRequest;
import bikecount.table.Table;
import bikecount.upkeep.Vacuum;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The whole daily job. It downloads the counts once, and analyses the city once. */
public final class Morning {
  /** The portal's history ends on the day before. */
  private static final String FIRST_CURRENT_DATE = "2020-01-01";

  private static final int ALERT_AFTER_DAYS = 7;
  private static final Duration KEEP_VERSIONS = Duration.ofDays(30);

  private final Loader loader;
  private final MorningRequest request;
  private final Audience audience;
  private final TableOpener counts;
  private final Cache cache;
  private final Map<Step, Integer> exits = new EnumMap<>(Step.class);

  /**
   * Those of today's files that have hours. Null if there are none, or if the load refused them.
   */
  private @Nullable Source withHours;

  private @Nullable AnalysedTable analysed;

  private interface Work {
    void run() throws IOException;
  }

  private Morning(Loader loader, MorningRequest request, Audience audience, Cache cache) {
    this.loader = loader;
    this.request = request;
    this.audience = audience;
    this.cache = cache;
    counts =
        TableOpener.at(loader.platform(), request.target(), Counts.SHAPES, List.of(Counts.DAILY));
  }

  /** A step that fails does not stop the others. */
  public static MorningResult run(
      MorningRequest request, Pipeline pipeline, Platform platform, Audience audience) {
    Loader loader = new Loader(pipeline, platform, audience::progress);
    try (Cache cache = new Cache()) {
      Morning morning = new Morning(loader, request.completed(), audience, cache);
      if (request.asksThePortal() && !morning.hasHistory()) {
        morning.step(Step.HISTORY, morning::loadHistory);
      }
      morning.step(Step.LOAD, morning::load);
      morning.step(Step.FILL, morning::fill);
      morning.step(Step.CHECK, morning::check);
      if (morning.withHours != null) {
        morning.step(Step.HOURS, morning::loadHours);
      }
      morning.step(Step.REPORT, morning::report);
      morning.step(Step.VACUUM, morning::vacuum);
      return new MorningResult(morning.exits);
    }
  }

  private void step(Step step, Work work) {
    audience.starts(step);
    exits.put(step, 0);
    attempt(step, work);
  }

  private void attempt(Step step, Work work) {
    try {
      work.run();
    } catch (Exception | Error failure) {
      // Hadoop reports a full disk as an error.
      audience.failed(failure);
      exits.replace(step, 0, Refusal.exitCodeOf(failure));
    }
  }

  private boolean hasHistory() {
    return stored(counts)
        .filter(
            table ->
                !table.snapshot().days().subSet(Counts.FIRST_DATE, FIRST_CURRENT_DATE).isEmpty())
        .isPresent();
  }

  private void loadHistory() throws IOException {
    LoadRequest history = LoadRequest.usual(List.of("portal:history"), Format.ANY, null);
    audience.loaded(loader.load(counts, history));
  }

  private void load() throws IOException {
    LoadRequest today = LoadRequest.usual(request.sources(), Format.ANY, request.maxAge());
    Source download = loader.open(today);
    withHours = download.withHours().orElse(null);
    try {
      audience.loaded(loader.load(download, counts, today));
    } catch (Exception failure) {
      if (Refusal.within(failure).filter(Refusal::blamesSource).isPresent()) {
        withHours = null;
      }
      throw failure;
    }
  }

  private void fill() throws IOException {
    FillRequest mend =
        new FillRequest(FillKind.MENDED, Gaps.USUAL_MAX_GAP, null, null, Intent.WRITE);
    audience.filled(Fill.run(analysed(), mend, audience::progress));
  }

  /**
   * A feed can be fresh while all of its new rows are flagged, and only an alert tells that. If the
   * load has failed, its own message says why the table is old.
   */
  private void check() throws IOException {
    Integer maxAge = Objects.equals(exits.get(Step.LOAD), 0) ? request.maxAge() : null;
    CheckResult result =
        Check.run(analysed(), new CheckRequest(ALERT_AFTER_DAYS, null, maxAge), audience::progress);
    exits.put(Step.CHECK, result.exitCode());
    if (audience.checked(result)) {
      result.remember().ifPresent(audience::warn);
    }
  }

  /** A new table by hour gets the format of the one by day. */
  private void loadHours() throws IOException {
    List<Format> formats =
        stored(counts).map(table -> table.store().format().thenAny()).orElse(Format.ANY);
    LoadRequest hours = LoadRequest.usual(request.sources(), formats, null);
    audience.loaded(
        loader.load(requireNonNull(withHours), beside(Report.HOURS_SUFFIX, Counts.HOURLY), hours));
  }

  private void report() throws IOException {
    ReportRequest page = new ReportRequest(null, request.locations(), null, null);
    audience.reported(Report.run(analysed(), page, audience::progress));
  }

  private void vacuum() throws IOException {
    List<TableOpener> tables =
        List.of(
            counts,
            beside(FillKind.MENDED.suffix(), Counts.FILLED),
            beside(Report.HOURS_SUFFIX, Counts.HOURLY));
    for (TableOpener table : tables) {
      attempt(Step.VACUUM, () -> vacuum(table));
    }
  }

  private void vacuum(TableOpener table) throws IOException {
    if (table.hasVersions()) {
      audience.vacuumed(Vacuum.keepingAtLeast(KEEP_VERSIONS, table));
    }
  }

  /** The table as the load has left it, for all the steps that follow. */
  private AnalysedTable analysed() throws IOException {
    if (analysed == null) {
      analysed = AnalysedTable.open(counts, request.notes());
      analysed.analysis().keepCity(cache);
    }
    return analysed;
  }

  private TableOpener beside(String suffix, Shape shape) throws IOException {
    return new TableOpener(counts.location().sibling(suffix), Counts.SHAPES, List.of(shape));
  }

  /** Nothing if it cannot be opened. The step that needs it says why. */
  private static Optional<Table> stored(TableOpener table) {
    try {
      return Optional.of(table.openToRead());
    } catch (Refusal none) {
      return Optional.empty();
    }
  }
}
