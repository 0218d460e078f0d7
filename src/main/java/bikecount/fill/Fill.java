package bikecount.fill;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import bikecount.access.TableOpener;
import bikecount.analysis.AnalysedTable;
import bikecount.analysis.Views;
import bikecount.analysis.estimates.Gaps;
import bikecount.io.Cache;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.model.Format;
import bikecount.model.Shape;
import bikecount.sync.Sync;
import bikecount.table.Location;
import bikecount.table.Table;
import bikecount.table.Transaction;
import java.io.IOException;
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
    Dataset<Row> stored = cache.keep(source.rows());
    List<Dataset<Row>> frames =
        source
            .analysis()
            .frames(
                List.of(request.kind().view(request.maxGap()), Views.openDays(request.maxGap())),
                cache);
    Dataset<Row> rows = frames.get(0);
    Gaps.Open open = openDays(frames.get(1));
    long estimated = rows.filter(col(Counts.ESTIMATED)).count();

    List<String> warnings = source.warnings();
    warnOfAnotherKind(output.table()).ifPresent(warnings::add);
    warnOfUnusableRows(stored).ifPresent(warnings::add);
    if (rows.isEmpty()) {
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
                    result.rows() - estimated,
                    estimated,
                    result,
                    open,
                    source.notes().origin()));
  }

  /** An empty table gives the view no row. */
  private static Gaps.Open openDays(Dataset<Row> view) {
    return view.collectAsList().stream()
        .map(
            row ->
                new Gaps.Open(
                    row.getAs("never_loaded"),
                    row.getAs("of_new_loops"),
                    row.getAs("in_long_gaps")))
        .findFirst()
        .orElse(new Gaps.Open(0, 0, 0));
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

  private static Optional<String> warnOfUnusableRows(Dataset<Row> stored) {
    long unusable = stored.filter(not(Counts.isCount())).count();
    if (unusable == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "Left out %s with no loop, a missing or negative total, or a date outside 1970 to 2099."
            .formatted(Text.plural(unusable, "row")));
  }
}
