package bikecount.cli;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.col;

import bikecount.io.Csv;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.table.DataFile;
import com.univocity.parsers.csv.CsvWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Prints rows in order, as a table or as CSV. It reads a few days at a time, and no more of them
 * than it needs.
 */
final class RowPrinter {
  private static final int USUAL_LIMIT = 20;
  private static final long BYTES_AT_A_TIME = 4_000_000;
  private static final int FEW_ROWS = 10_000;
  private static final Pattern WITHIN_LINE = Pattern.compile("[^\\r\\n\\t]+");

  /**
   * Rows to print.
   *
   * @param files those that the rows come from
   * @param read gives the rows of some days
   */
  record Listing(
      List<String> header,
      List<DataFile> files,
      Function<Set<String>, Dataset<Row>> read,
      List<Column> order) {}

  @Option(names = "--loop", paramLabel = "ID", description = "Only this loop.")
  private @Nullable String loop;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "At most this many rows. Default: 20, or all with --csv.")
  private @Nullable Integer limit;

  @Option(names = "--csv", description = "Print comma-separated UTF-8 with a header.")
  private boolean csv;

  void print(Listing listing, Terminal terminal) {
    if (csv) {
      CsvWriter writer = Csv.writer(',', "");
      terminal.result(String.join(",", listing.header()));
      read(
          listing,
          limit == null ? Long.MAX_VALUE : limit,
          row -> terminal.result(writer.writeRowToString(cells(row, RowPrinter::csvText))));
      return;
    }
    int shown = requireNonNullElse(limit, USUAL_LIMIT);
    List<List<String>> lines = new ArrayList<>(List.of(listing.header()));
    read(listing, shown + 1L, row -> lines.add(cells(row, UnaryOperator.identity())));
    terminal.table(lines.stream().limit(shown + 1L).toList(), Set.of(Counts.TOTAL, Counts.HOUR));
    if (lines.size() - 1 > shown) {
      terminal.hint("There are more rows. Raise --limit, or add --csv for all of them.");
    }
  }

  private void read(Listing listing, long wanted, Consumer<Row> printer) {
    TreeMap<String, Long> sizes = new TreeMap<>();
    listing.files().forEach(file -> sizes.merge(file.day(), file.size(), Long::sum));
    long rows = 0;
    for (long daysRead = 0; rows < wanted && !sizes.isEmpty(); ) {
      // As many days as the rest should take, to judge by the days so far.
      double enough =
          wanted == Long.MAX_VALUE
              ? wanted
              : rows == 0 ? 4 * daysRead + 1 : (wanted - rows) * (double) daysRead / rows;
      Set<String> days = new HashSet<>();
      for (long bytes = 0; days.size() < enough && bytes < BYTES_AT_A_TIME && !sizes.isEmpty(); ) {
        Map.Entry<String, Long> day = sizes.pollFirstEntry();
        days.add(day.getKey());
        bytes += day.getValue();
      }
      daysRead += days.size();
      for (Iterator<Row> next = inOrder(listing, days, wanted - rows);
          rows < wanted && next.hasNext();
          rows++) {
        printer.accept(next.next());
      }
    }
  }

  private Iterator<Row> inOrder(Listing listing, Set<String> days, long wanted) {
    Dataset<Row> rows = listing.read().apply(days);
    if (loop != null) {
      // A table from another writer may hold the number without its zeros.
      rows =
          rows.filter(
              col(Counts.LOOP)
                  .isin(loop, loop.matches("\\d+") ? StringUtils.leftPad(loop, 4, '0') : loop));
    }
    Column[] order = listing.order().toArray(Column[]::new);
    Column[] shown =
        listing.header().stream()
            .map(name -> name.equals(Counts.DATE) ? col(name).cast("string") : col(name))
            .toArray(Column[]::new);
    return wanted <= FEW_ROWS
        ? rows.orderBy(order).limit((int) wanted).select(shown).collectAsList().iterator()
        : rows.repartition(1).sortWithinPartitions(order).select(shown).toLocalIterator();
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
