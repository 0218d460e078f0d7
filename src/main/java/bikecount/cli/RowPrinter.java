package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Csv;
import bikecount.io.Text;
import com.univocity.parsers.csv.CsvWriter;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Prints rows as a table or as CSV. */
final class RowPrinter {
  private static final int USUAL_LIMIT = 20;
  private static final Pattern WITHIN_LINE = Pattern.compile("[^\\r\\n\\t]+");

  /** Rows whose cells are numbers, booleans or text. */
  interface Rows {
    /** Hands over at most so many rows in order, and stops when the printer answers false. */
    void read(long wanted, Predicate<Row> printer);
  }

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "At most this many rows. Default: 20, or all as CSV.")
  private @Nullable Integer limit;

  @Option(names = "--csv", description = "Print comma-separated UTF-8 with a header.")
  private boolean csv;

  @Option(
      names = "--excel",
      description = "Print the CSV that a French Excel opens: semicolons and decimal commas.")
  private boolean excel;

  private boolean started;

  boolean isForAPerson() {
    return !csv && !excel;
  }

  /** In a table, the columns of these numbers line up on the right. */
  void print(List<String> header, Set<String> numbers, Rows rows, Terminal terminal) {
    if (!isForAPerson()) {
      printCsv(header, rows, terminal);
      return;
    }
    int shown = requireNonNullElse(limit, USUAL_LIMIT);
    List<List<String>> lines = new ArrayList<>(List.of(header));
    rows.read(shown + 1L, row -> lines.add(cells(row, UnaryOperator.identity(), '.')));
    terminal.table(lines.stream().limit(shown + 1L).toList(), numbers);
    if (lines.size() - 1 > shown) {
      terminal.hint("There are more rows. Raise --limit, or add --csv for all of them.");
    }
  }

  private void printCsv(List<String> header, Rows rows, Terminal terminal) {
    CsvWriter writer = Csv.writer(excel ? ';' : ',', "");
    // A row of one empty cell gets quotes, since readers skip an empty line.
    Function<List<String>, String> line =
        cells -> StringUtils.defaultIfEmpty(writer.writeRowToString(cells), "\"\"");
    // Excel knows UTF-8 only by the mark at the start of the file.
    String mark = excel && !started ? "\uFEFF" : "";
    started = true;
    // The header waits for the first row, so that a statement that fails prints nothing.
    Queue<String> waiting = new ArrayDeque<>();
    waiting.add(mark + line.apply(header.stream().map(RowPrinter::csvText).toList()));
    rows.read(
        limit == null ? Long.MAX_VALUE : limit,
        row -> {
          if (!waiting.isEmpty()) {
            terminal.result(waiting.remove());
          }
          return terminal.result(line.apply(cells(row, RowPrinter::csvText, excel ? ',' : '.')));
        });
    waiting.forEach(terminal::result);
  }

  /** Safe in a spreadsheet and on a terminal. Line breaks and tabs are CSV's own, and stay. */
  private static String csvText(String text) {
    return Text.forSpreadsheet(
        WITHIN_LINE
            .matcher(text)
            .replaceAll(part -> Matcher.quoteReplacement(Text.forTerminal(part.group()))));
  }

  private static List<String> cells(Row row, UnaryOperator<String> guard, char decimalMark) {
    List<String> cells = new ArrayList<>(row.size());
    for (int i = 0; i < row.size(); i++) {
      if (row.get(i) instanceof String text) {
        cells.add(guard.apply(text));
      } else {
        cells.add(value(row.get(i)).replace('.', decimalMark));
      }
    }
    return cells;
  }

  /** Java would write twelve million as 1.2E7. */
  private static String value(@Nullable Object cell) {
    String text = Objects.toString(cell, "");
    return cell instanceof Number && text.matches(".*E[-+]?1?\\d")
        ? new BigDecimal(text).toPlainString()
        : text;
  }
}
