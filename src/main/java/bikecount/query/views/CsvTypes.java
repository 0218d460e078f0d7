package bikecount.query.views;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import bikecount.extract.csv.CsvTable;
import bikecount.extract.csv.DateEvidence;
import bikecount.extract.csv.Spelling;
import bikecount.io.Text;
import bikecount.model.Export;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a pass over all of a table's rows tells: the spelling of each column, and the rows of sums.
 *
 * @param types Spark's names for the columns' types
 * @param sumLines the lines that are no data
 */
public record CsvTypes(
    List<String> names,
    List<Spelling> spellings,
    List<String> types,
    Set<Long> sumLines,
    List<String> warnings)
    implements Serializable {
  private static final int MAX_SUM_ROWS = 1_000;
  private static final Pattern OTHER_SUMMARY =
      Pattern.compile("(?iu)\\W*(moyennes?|average|mean|m[ée]diane?|min(imum)?|max(imum)?)\\b.*");

  /** Takes the file's name for the warnings. */
  public static CsvTypes of(CsvTable table, String file) throws IOException {
    List<ColumnEvidence> columns =
        table.header().stream().map(name -> new ColumnEvidence()).toList();
    List<CsvTable.Entry> skipped = new ArrayList<>();
    List<CsvTable.Entry> kept = new ArrayList<>();
    for (CsvTable.Entry sum : addAllButSums(table, columns)) {
      // Among words, such as the names of fuel stations, Total may be one more.
      if (columns.get(firstFilled(sum)).best() == Spelling.TEXT) {
        kept.add(sum);
      } else {
        skipped.add(sum);
      }
    }
    kept.forEach(row -> add(row, columns));

    List<String> warnings = new ArrayList<>(table.warnings(file));
    tell(skipped, file, "was left out, as a row of sums").ifPresent(warnings::add);
    tell(kept, file, "may be a row of sums, and is read as data").ifPresent(warnings::add);

    ColumnEvidence.Habits habits = habits(columns, table.delimiter());
    List<Spelling> spellings = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      String name = table.header().get(i);
      Consumer<String> doubts =
          doubt -> warnings.add("In the column %s of %s, %s".formatted(name, file, doubt));
      Spelling spelling = columns.get(i).settle(name, habits, doubts);
      spellings.add(spelling);
      types.add(columns.get(i).typeAs(spelling));
    }
    Set<Long> sumLines = skipped.stream().map(CsvTable.Entry::number).collect(toSet());
    return new CsvTypes(table.header(), spellings, types, sumLines, warnings);
  }

  /** A row's cells as Spark casts them to their types. */
  public Object[] plain(CsvTable.Entry row) {
    Object[] plain = new Object[names.size()];
    for (int i = 0; i < plain.length; i++) {
      String cell = row.cells().get(i);
      if (cell != null) {
        plain[i] = spellings.get(i).plain(cell);
      }
    }
    return plain;
  }

  /** Returns the rows that may be sums. */
  private static List<CsvTable.Entry> addAllButSums(CsvTable table, List<ColumnEvidence> columns)
      throws IOException {
    List<CsvTable.Entry> sums = new ArrayList<>();
    CsvTable.Entry row = table.next();
    while (row != null) {
      CsvTable.Entry next = table.next();
      boolean named = isNamedAsSum(row) && sums.size() < MAX_SUM_ROWS;
      if (named || (next == null && isBareSum(row, columns))) {
        sums.add(row);
      } else {
        add(row, columns);
      }
      row = next;
    }
    return sums;
  }

  private static ColumnEvidence.Habits habits(List<ColumnEvidence> columns, char delimiter) {
    Set<Spelling> shown = EnumSet.noneOf(Spelling.class);
    DateEvidence dates = new DateEvidence();
    for (ColumnEvidence column : columns) {
      column.addTo(dates);
      if (column.rival().isEmpty()) {
        shown.add(column.best());
      }
    }
    return new ColumnEvidence.Habits(delimiter, shown, dates.shown());
  }

  private static void add(CsvTable.Entry row, List<ColumnEvidence> columns) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(row.cells().get(i), row.number());
    }
  }

  private static boolean isNamedAsSum(CsvTable.Entry row) {
    String first = requireNonNullElse(row.cells().get(firstFilled(row)), "");
    return Export.SUM_NAME.matcher(first).find() || OTHER_SUMMARY.matcher(first).matches();
  }

  /** A spreadsheet's sum below its columns need not have a name. */
  private static boolean isBareSum(CsvTable.Entry row, List<ColumnEvidence> columns) {
    for (int i = 0; i < columns.size(); i++) {
      String cell = row.cells().get(i);
      if (cell != null && (i == 0 || !columns.get(i).addsUpTo(cell))) {
        return false;
      }
    }
    return row.cells().stream().anyMatch(Objects::nonNull);
  }

  private static int firstFilled(CsvTable.Entry row) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> row.cells().get(i) != null)
        .findFirst()
        .orElse(0);
  }

  private static Optional<String> tell(List<CsvTable.Entry> rows, String file, String what) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    CsvTable.Entry first = rows.get(0);
    String warning =
        "In %s, line %s (%s) %s.".formatted(file, first.number(), Text.quoted(first.text()), what);
    if (rows.size() > 1) {
      warning += " The same holds for " + Text.plural(rows.size() - 1L, "more line") + ".";
    }
    return Optional.of(warning);
  }
}
