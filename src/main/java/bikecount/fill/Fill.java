package bikecount.fill;

import bikecount.access.TableOpener;
import bikecount.analysis.AnalysedTable;
import bikecount.analysis.Analysis;
import bikecount.analysis.City;
import bikecount.analysis.estimates.Gaps;
import bikecount.analysis.estimates.MendedLoop;
import bikecount.io.Cache;
import bikecount.model.Counts;
import bikecount.model.Format;
import bikecount.model.Shape;
import bikecount.sync.Sync;
import bikecount.table.Location;
import bikecount.table.Table;
import bikecount.table.Transaction;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Keeps a daily table without gaps beside a table of counts. */
public final class Fill {
  private static final List<Shape> FILLED = List.of(Counts.FILLED);

  private final FillRequest request;
  private final AnalysedTable source;
  private final Table counts;

  /** How many rows the filled table has of each sort, and how many it lacks. */
  private record Extent(long counted, long estimated, Gaps.Open open) implements Serializable {
    static Extent of(City city, FillKind kind, int maxGap) {
      long counted = 0;
      long estimated = 0;
      for (MendedLoop loop : city.loops()) {
        List<MendedLoop.Entry> rows =
            kind == FillKind.MENDED ? loop.mended(maxGap) : loop.filled(maxGap);
        long estimates = rows.stream().filter(MendedLoop.Entry::isEstimated).count();
        estimated += estimates;
        counted += rows.size() - estimates;
      }
      return new Extent(counted, estimated, new Gaps(city.live()).open(maxGap));
    }
  }

  private Fill(AnalysedTable source, FillRequest request) {
    this.source = source;
    this.request = request;
    counts = source.table();
  }

  public static FillSummary run(
      AnalysedTable source, FillRequest request, Consumer<String> progress) throws IOException {
    Fill fill = new Fill(source, request);
    try (Cache cache = new Cache();
        Transaction output = fill.output().beginWrite(fill.formats(), request.intent())) {
      progress.accept("Filling the gaps");
      return fill.write(output, cache);
    }
  }

  private TableOpener output() throws IOException {
    Location table = counts.location();
    String named = request.output();
    TableOpener output =
        named == null
            ? new TableOpener(table.sibling(request.kind().suffix()), Counts.SHAPES, FILLED)
            : TableOpener.at(table.platform(), named, Counts.SHAPES, FILLED);
    table.requireApartFrom(Set.of(output.location().table()), "output");
    output.location().requireApartFrom(Set.of(table.table()), "table of counts");
    return output;
  }

  /** Those that the output may have. A new one gets the first. */
  private List<Format> formats() {
    Format asked = request.format();
    return asked == null ? counts.store().format().thenAny() : List.of(asked);
  }

  private FillSummary write(Transaction output, Cache cache) throws IOException {

    Analysis analysis = source.analysis();
    analysis.keepCity(cache);
    FillKind kind = request.kind();
    int maxGap = request.maxGap();
    Extent extent = analysis.result(city -> Extent.of(city, kind, maxGap));
    Dataset<Row> rows = cache.keep(analysis.frame(kind.view(maxGap)));

    List<String> warnings = source.warnings();
    warnOfAnotherKind(output.table()).ifPresent(warnings::add);

    if (extent.counted + extent.estimated == 0) {
      warnings.add("The table has no live day, so there is nothing to fill.");
    }
    String target = counts.location().name();
    String name = output.table().location().name();
    return Sync.derivedFrom(request.kind().sources(counts), output, warnings)
        .run(
            rows,
            result ->
                new FillSummary(
                    target,
                    name,
                    extent.counted,
                    extent.estimated,
                    result,
                    extent.open,
                    source.notes().origin()));
  }

  private Optional<String> warnOfAnotherKind(Table output) throws IOException {
    return output
        .lastOwnWrite()
        .flatMap(FillKind::of)
        .filter(kind -> kind != request.kind())
        .map(
            kind ->
                "%s held the %s days, and this run gives it the %s ones. To keep both, name another --output."
                    .formatted(output.location().name(), kind.word(), request.kind().word()));
  }
}
