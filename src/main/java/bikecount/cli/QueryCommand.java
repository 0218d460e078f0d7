package bikecount.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.query.Query;
import bikecount.query.QueryRequest;
import bikecount.query.QuerySession;
import bikecount.query.Script;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  private static final Pattern VIEW = Pattern.compile("(?s)([A-Za-z_]\\w*)=(.+)");

  @Parameters(
      arity = "0..1",
      paramLabel = "SQL",
      description = "The query, or - to read queries from standard input. Default: a prompt.")
  private @Nullable String sql;

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private NotesOption notes = new NotesOption();
  @Mixin private LocationsOption locations = new LocationsOption();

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
    List<String> statements = sql == null ? null : statements(sql);
    QueryRequest request =
        new QueryRequest(
            target.find(platform, Counts.COUNTED),
            version,
            notes.path,
            locations.path,
            paths,
            statements);
    try (QuerySession session = new QuerySession(request)) {
      session.takeWarnings().forEach(terminal::warn);
      NotesOption.tell(session.notes(), terminal::hint);
      if (statements == null) {
        new Prompt(platform.spark(), terminal, session, query -> answer(query, session, terminal))
            .run();
      } else {
        answerAll(statements, session, terminal);
      }
    }
  }

  /** Each is checked before any runs. An empty line parts their results. */
  private void answerAll(List<String> statements, QuerySession session, Terminal terminal) {
    terminal.startProgress("Running the query");
    List<Query> queries = statements.stream().map(session::check).toList();
    answer(queries.get(0), session, terminal);
    for (Query next : queries.subList(1, queries.size())) {
      boolean stillRead = terminal.result("");
      if (!stillRead) {
        return;
      }
      answer(next, session, terminal);
    }
  }

  /** An argument is one statement. Of any other text, Spark says what is wrong with it. */
  private static List<String> statements(String sql) throws IOException {
    boolean piped = sql.equals("-");
    String text =
        piped ? new String(System.in.readAllBytes(), UTF_8).replaceFirst("^\uFEFF", "") : sql;
    List<String> statements = Script.of(text).statements();
    boolean usable = piped ? !statements.isEmpty() : statements.size() == 1;
    return usable ? statements : List.of(text);
  }

  private void answer(Query query, QuerySession session, Terminal terminal) {
    print(query, terminal);
    session.takeWarnings().forEach(terminal::warn);
  }

  private void print(Query query, Terminal terminal) {

    if (query.isPlan() && printer.isForAPerson()) {
      query.plan().lines().map(Text::forTerminal).forEach(terminal::result);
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
    Set<String> taken = new HashSet<>(QuerySession.RESERVED);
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
