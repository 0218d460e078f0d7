package bikecount.query;

import static java.util.stream.Collectors.joining;

import bikecount.access.TableOpener;
import bikecount.analysis.Analysis;
import bikecount.analysis.StreetViews;
import bikecount.analysis.View;
import bikecount.analysis.ViewRows;
import bikecount.analysis.Views;
import bikecount.analysis.estimates.Gaps;
import bikecount.io.Cache;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.notes.NotesFrame;
import bikecount.notes.TableNotes;
import bikecount.places.Places;
import bikecount.places.TablePlaces;
import bikecount.query.views.ViewFile;
import bikecount.table.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table's views, set up in the run's Spark session. What they keep in the cache goes when it is
 * closed.
 */
public final class QuerySession implements AutoCloseable {
  private static final String COUNTS = "counts";
  private static final String FILLED = "filled";
  private static final String NOTES = "notes";

  private static final List<String> WITH_PLACES =
      List.of("loops", "days", "street_years", "street_months");

  /** The names that no view of a user's may take. */
  public static final Set<String> RESERVED = Set.of(COUNTS, FILLED);

  private final QueryRequest request;
  private final SparkSession spark;
  private final Cache cache = new Cache();
  private final TableNotes notes;
  private final Analysis analysis;
  private final Map<String, StructType> columnsByView = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** Refuses a damaged table, and notes or a view that cannot be read. */
  public QuerySession(QueryRequest request) throws IOException {
    this.request = request;
    TableOpener table = request.counts();
    Snapshot snapshot = table.snapshotAt(request.version());
    snapshot.requireIntact();
    spark = table.location().spark();
    Query.prepare(spark);

    Dataset<Row> stored = snapshot.rows(table.shapeOf(snapshot));
    notes = TableNotes.read(table.location(), stored, request.notes());
    warnings.addAll(notes.warnings());
    Map<String, Dataset<Row>> own = new LinkedHashMap<>();
    request
        .views()
        .forEach(
            (name, path) ->
                own.put(name, ViewFile.read(table.location().platform(), path, warnings::add)));

    Dataset<Row> counts = keepForNextStatements(stored);
    analysis = new Analysis(counts, notes.frame());
    analysis.usePlaces(places(counts));
    add(COUNTS, counts);
    addAnalysedViews();
    addNotes();
    own.forEach((name, rows) -> add(name, keepForNextStatements(rows)));
  }

  private static Map<String, View<?>> analysedViews() {
    Map<String, View<?>> views = new LinkedHashMap<>();
    views.put(FILLED, Views.filled(Gaps.USUAL_MAX_GAP));
    views.put("mended", Views.mended(Gaps.USUAL_MAX_GAP));
    views.put("faults", Views.FAULTS);
    views.put("loops", StreetViews.LOOPS);
    views.put("days", Views.DAYS);
    views.put("street_years", StreetViews.STREET_YEARS);
    views.put("street_months", StreetViews.STREET_MONTHS);
    views.put("loop_years", StreetViews.LOOP_YEARS);
    views.put("growth", Views.GROWTH);
    views.put("growth_months", Views.GROWTH_MONTHS);
    return views;
  }

  /**
   * Takes a statement without its semicolon. Refuses a mistake, and one that would write or set.
   */
  public Query check(String sql) {
    return Query.of(spark, sql, describe());
  }

  /** A line for each view, with its columns as a query names them. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    columnsByView.forEach(
        (name, columns) -> lines.add("  " + name + " (" + describe(columns) + ")"));
    return lines;
  }

  /** Null if the user has no file of notes. */
  public TableNotes.@Nullable Origin notes() {
    return notes.origin();
  }

  /** What the views and the statements so far gave cause to warn of. Each warning is given once. */
  public List<String> takeWarnings() {
    List<String> fresh = ListUtils.union(warnings, analysis.takeWarnings());
    warnings.clear();
    return fresh;
  }

  @Override
  public void close() {
    cache.close();
  }

  /** The copy beside the table is not read for statements that have no use for it. */
  private Places places(Dataset<Row> counts) throws IOException {
    if (request.locations() == null && WITH_PLACES.stream().noneMatch(request::mayUse)) {
      return Places.NONE;
    }
    TablePlaces places =
        TablePlaces.read(
            request.counts().location(), request.locations(), step -> {}, warnings::add);
    places.requireAnyOf(() -> Counts.loopsOf(counts));
    return places.places();
  }

  /** Those that the statements may use come from one analysis. The others are only listed. */
  private void addAnalysedViews() {
    Map<String, View<?>> used = new LinkedHashMap<>();
    for (Map.Entry<String, View<?>> view : analysedViews().entrySet()) {
      list(view.getKey(), ViewRows.schema(view.getValue()));
      if (request.mayUse(view.getKey())) {
        used.put(view.getKey(), view.getValue());
      }
    }
    if (used.isEmpty()) {
      return;
    }
    Iterator<Dataset<Row>> frames = analysis.frames(List.copyOf(used.values()), cache).iterator();
    used.keySet().forEach(name -> add(name, frames.next()));
  }

  private void addNotes() {
    list(NOTES, NotesFrame.COLUMNS);
    if (request.mayUse(NOTES)) {
      add(NOTES, notes.view());
    }
  }

  private void add(String name, Dataset<Row> rows) {
    rows.createOrReplaceTempView(name);
    columnsByView.put(name, rows.schema());
  }

  private void list(String name, StructType columns) {
    if (!request.isReplaced(name)) {
      columnsByView.put(name, columns);
    }
  }

  /** A single query reads only what it needs, and so is quicker without the cache. */
  private Dataset<Row> keepForNextStatements(Dataset<Row> rows) {
    List<String> statements = request.statements();
    return statements != null && statements.size() == 1 ? rows : cache.keep(rows);
  }

  private static String describe(StructType columns) {
    return Stream.of(columns.fields())
        .map(column -> asTyped(column.name()) + " " + column.dataType().simpleString())
        .collect(joining(", "));
  }

  /** A column's name, in backticks if it needs them. */
  private static String asTyped(String name) {
    return name.matches("[A-Za-z_]\\w*") ? name : Text.inBackticks(name);
  }
}
