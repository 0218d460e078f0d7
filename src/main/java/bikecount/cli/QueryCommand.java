package bikecount.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import bikecount.access.TableOpener;
import bikecount.analysis.Analysis;
import bikecount.analysis.LiveDays;
import bikecount.analysis.View;
import bikecount.extract.ViewFile;
import bikecount.io.Cache;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.query.Query;
import bikecount.query.Script;
import bikecount.query.Views;
import bikecount.table.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** Answers SQL. */
@Command(
    name = "query",
    description = "Runs Spark SQL on views such as counts, days, street_years, growth and faults.",
    footer = {
      "  bike-count query \"SELECT year(date), sum(total) FROM mended GROUP BY 1\"",
      "  bike-count query - --view weather=weather.csv --csv < rain.sql"
    })
final class QueryCommand extends JobCommand {

  private static final String COUNTS = "counts";
  private static final String FILLED = "filled";
  private static final Pattern VIEW = Pattern.compile("(?s)([A-Za-z_]\\w*)=(.+)");

  @Parameters(
      arity = "0..1",
      paramLabel = "SQL",
      description = "The query, or - to read queries from standard input. Default: a prompt.")
  private @Nullable String sql;

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private NotesOption notes = new NotesOption();

  @Option(
      names = "--at-version",
      paramLabel = "N",
      description = "Query this version of the table.")
  private @Nullable Integer version;

  @Option(
      names = "--view",
      paramLabel = "NAME=PATH",
      description =
          "One more view: a Delta table, a Parquet file or folder, or a CSV file. May be repeated.")
  private List<String> views = new ArrayList<>();

  @Mixin private RowPrinter printer = new RowPrinter();

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    Map<String, String> paths = viewPaths();
    if (sql == null && !Terminal.isInteractive()) {
      throw new ParameterException(commandLine(), "Missing required parameter: 'SQL'");
    }
    List<String> statements = sql == null ? List.of() : statements(sql);
    TableOpener opener = target.find(platform, Counts.COUNTED);
    Snapshot snapshot =
        version == null ? opener.openToRead().snapshot() : opener.openWithHistory().at(version);
    snapshot.requireIntact(day -> true);

    try (Cache cache = new Cache()) {
      // A single query reads only what it needs, and so is quicker without the cache.
      UnaryOperator<Dataset<Row>> keep =
          statements.size() == 1 ? UnaryOperator.identity() : cache::keep;
      Query.prepare(platform.spark());
      Dataset<Row> counts = keep.apply(snapshot.rows(opener.shapeOf(snapshot)));
      Analysis analysis = notes.analysis(opener.location(), counts, terminal, terminal::hint);
      Views all = viewsOf(analysis, keep);
      Consumer<Query> answer =
          query -> {
            print(query, terminal);
            analysis.takeWarnings().forEach(terminal::warn);
          };
      terminal.startProgress("Running the query");
      paths.forEach(
          (name, path) -> {
            Dataset<Row> rows = ViewFile.read(platform, path, terminal::warn);
            all.add(name, () -> keep.apply(rows));
          });
      if (sql == null) {
        new Prompt(platform.spark(), terminal, all, answer).run();
        return;
      }
      List<Query> queries =
          statements.stream().map(statement -> Query.of(platform.spark(), statement, all)).toList();
      for (int i = 0; i < queries.size() && (i == 0 || terminal.result("")); i++) {
        answer.accept(queries.get(i));
      }
    }
  }

  /** An argument is one statement. Of any other text, Spark says what is wrong with it. */
  private static List<String> statements(String sql) throws IOException {
    String text =
        sql.equals("-")
            ? new String(System.in.readAllBytes(), UTF_8).replaceFirst("^\uFEFF", "")
            : sql;
    List<String> statements = Script.of(text).statements();
    return statements.size() == 1 || (sql.equals("-") && !statements.isEmpty())
        ? statements
        : List.of(text);
  }

  private Views viewsOf(Analysis analysis, UnaryOperator<Dataset<Row>> keep) {
    Views all = new Views();
    all.add(COUNTS, analysis::counts);
    Map<String, View> views = new LinkedHashMap<>();
    views.put(FILLED, View.filled(LiveDays.USUAL_MAX_GAP));
    views.put("mended", View.mended(LiveDays.USUAL_MAX_GAP));
    views.put("faults", View.FAULTS);
    views.put("loops", View.LOOPS);
    views.put("days", View.DAYS);
    views.put("street_years", View.STREET_YEARS);
    views.put("growth", View.GROWTH);
    views.put("growth_months", View.GROWTH_MONTHS);
    views.forEach((name, view) -> all.add(name, () -> keep.apply(analysis.frame(view))));
    all.add("notes", () -> notes.view(analysis.counts()));
    return all;
  }

  private void print(Query query, Terminal terminal) {

    if (query.isPlan() && printer.isForAPerson()) {
      query
          .result()
          .head()
          .getString(0)
          .stripTrailing()
          .lines()
          .map(Text::forTerminal)
          .forEach(terminal::result);
      return;
    }
    Set<String> numbers =
        Stream.of(query.result().schema().fields())
            .filter(column -> column.dataType() instanceof NumericType)
            .map(StructField::name)
            .collect(toSet());
    printer.print(List.of(query.result().columns()), numbers, query::read, terminal);
  }

  private Map<String, String> viewPaths() {
    Set<String> taken = new HashSet<>(Set.of(COUNTS, FILLED));
    Map<String, String> paths = new LinkedHashMap<>();
    for (String view : views) {
      Matcher parts = VIEW.matcher(view);
      if (!parts.matches()) {
        throw new ParameterException(
            commandLine(),
            "Give --view as NAME=PATH, with a name of letters, digits and underscores.");
      }
      if (!taken.add(parts.group(1).toLowerCase(Locale.ROOT))) {
        throw new ParameterException(
            commandLine(), "There is a view named " + parts.group(1) + " already.");
      }
      paths.put(parts.group(1), parts.group(2));
    }
    return paths;
  }
}
