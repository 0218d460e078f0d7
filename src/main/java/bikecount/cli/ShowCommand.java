package bikecount.cli;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import bikecount.io.Csv;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.table.Store;
import com.univocity.parsers.csv.CsvWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Prints rows of the table. */
@Command(name = "show", description = "Prints rows, by date and loop.")
final class ShowCommand extends JobCommand {
  private static final int USUAL_LIMIT = 20;
  private static final int ROWS_AT_A_TIME = 200_000;
  private static final Pattern WITHIN_LINE = Pattern.compile("[^\\r\\n\\t]+");

  @Mixin private TargetOption target = new TargetOption();

  @Option(names = "--at-version", paramLabel = "N", description = "The rows of this version.")
  private @Nullable Integer version;

  @Option(names = "--loop", paramLabel = "ID", description = "Only this loop.")
  private @Nullable String loop;

  @Option(names = "--from", paramLabel = "DATE", description = "From this date on.")
  private @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "Up to and with this date.")
  private @Nullable LocalDate to;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "At most this many rows. Default: 20, or all with --csv.")
  private @Nullable Integer limit;

  @Option(names = "--csv", description = "Print comma-separated UTF-8 with a header.")
  private boolean csv;

  @Override
  void run(SparkSession spark, Terminal terminal) throws IOException {
    if (from != null && to != null && from.isAfter(to)) {
      throw new ParameterException(commandLine(), "--from is after --to.");
    }
    Store store = target.find(spark).toRead().store();
    Dataset<Row> rows =
        (version == null ? store.rows() : store.versions().rowsAt(version))
            .filter(wanted())
            .withColumn(Counts.DATE, col(Counts.DATE).cast("string"));
    if (csv) {
      printCsv(rows, terminal);
    } else {
      printTable(rows, terminal);
    }
  }

  private Column wanted() {
    Column wanted = lit(true);
    if (loop != null) {
      // A table from another writer may hold the number without its zeros.
      String padded = loop.matches("\\d+") ? StringUtils.leftPad(loop, 4, '0') : loop;
      wanted = col(Counts.LOOP).isin(loop, padded);
    }
    if (from != null) {
      wanted = wanted.and(col(Counts.DATE).geq(from));
    }
    return to == null ? wanted : wanted.and(col(Counts.DATE).leq(to));
  }

  private void printTable(Dataset<Row> rows, Terminal terminal) {
    int shown = requireNonNullElse(limit, USUAL_LIMIT);
    List<Row> first =
        rows.orderBy(Counts.DATE, Counts.LOOP)
            .limit((int) Math.min(shown + 1L, Integer.MAX_VALUE - 16))
            .collectAsList();
    List<List<String>> lines =
        new ArrayList<>(List.of(List.of(Counts.DAILY.schema().fieldNames())));
    first.stream().limit(shown).forEach(row -> lines.add(cells(row, UnaryOperator.identity())));
    terminal.table(lines, Set.of(Counts.DAILY.schema().fieldIndex(Counts.TOTAL)));
    if (first.size() > shown) {
      terminal.hint("There are more rows. Raise --limit, or add --csv for all of them.");
    }
  }

  /** Streams a partition at a time, so the driver holds little. */
  private void printCsv(Dataset<Row> rows, Terminal terminal) {
    CsvWriter writer = Csv.writer(',', "");
    terminal.result(String.join(",", Counts.DAILY.schema().fieldNames()));
    Dataset<Row> cached = rows.persist();
    try {
      int parts = (int) (cached.count() / ROWS_AT_A_TIME) + 1;
      Iterator<Row> all =
          cached
              .repartitionByRange(parts, col(Counts.DATE), col(Counts.LOOP))
              .sortWithinPartitions(Counts.DATE, Counts.LOOP)
              .toLocalIterator();
      for (long left = limit == null ? Long.MAX_VALUE : limit; left > 0 && all.hasNext(); left--) {
        terminal.result(writer.writeRowToString(cells(all.next(), ShowCommand::csvText)));
      }
    } finally {
      cached.unpersist();
    }
  }

  /** Safe in a spreadsheet and on a terminal. Line breaks and tabs are CSV's own, and stay. */
  private static String csvText(String text) {
    return Text.forSpreadsheet(
        WITHIN_LINE
            .matcher(text)
            .replaceAll(part -> Matcher.quoteReplacement(Text.forTerminal(part.group()))));
  }

  private static List<String> cells(Row row, UnaryOperator<String> guard) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                row.get(i) instanceof String text
                    ? guard.apply(text)
                    : Objects.toString(row.get(i), ""))
        .toList();
  }
}
