package bikecount.extract.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import bikecount.io.Text;
import bikecount.model.Export;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    List<CsvTable.Entry> sums = new ArrayList<>();
    CsvTable.Entry row = table.next();
    while (row != null) {
      CsvTable.Entry next = table.next();
      if ((isNamedAsSum(row) && sums.size() < MAX_SUM_ROWS)
          || (next == null && isBareSum(row, columns))) {
        sums.add(row);
      } else {
        add(row, columns);
      }
      row = next;
    }
    // Among words, such as the names of fuel stations, Total may be one more.
    Map<Boolean, List<CsvTable.Entry>> areSums =
        sums.stream()
            .collect(
                Collectors.partitioningBy(
                    one -> columns.get(firstFilled(one)).best() != Spelling.TEXT));
    List<CsvTable.Entry> skipped = requireNonNull(areSums.get(true));
    List<CsvTable.Entry> kept = requireNonNull(areSums.get(false));
    kept.forEach(one -> add(one, columns));

    List<String> warnings = new ArrayList<>(table.warnings(file));
    tell(skipped, file, "was left out, as a row of sums").ifPresent(warnings::add);
    tell(kept, file, "may be a row of sums, and is read as data").ifPresent(warnings::add);
    Set<Spelling> shown =
        columns.stream()
            .filter(column -> column.rival().isEmpty())
            .map(ColumnEvidence::best)
            .collect(toSet());
    List<Spelling> spellings = new ArrayList<>();
    for (String name : table.header()) {
      spellings.add(
          columns
              .get(spellings.size())
              .settle(
                  name,
                  shown,
                  table.delimiter(),
                  doubt ->
                      warnings.add("In the column %s of %s, %s".formatted(name, file, doubt))));
    }
    return new CsvTypes(
        table.header(),
        spellings,
        IntStream.range(0, columns.size())
            .mapToObj(i -> columns.get(i).typeAs(spellings.get(i)))
            .toList(),
        skipped.stream().map(CsvTable.Entry::number).collect(toSet()),
        warnings);
  }

  /** A row's cells as Spark casts them to their types. */
  public Object[] plain(CsvTable.Entry row) {
    return IntStream.range(0, names.size())
        .mapToObj(
            i -> Optional.ofNullable(row.cells().get(i)).map(spellings.get(i)::plain).orElse(null))
        .toArray();
  }

  private static void add(CsvTable.Entry row, List<ColumnEvidence> columns) {
    IntStream.range(0, columns.size())
        .forEach(i -> columns.get(i).add(row.cells().get(i), row.number()));
  }

  private static boolean isNamedAsSum(CsvTable.Entry row) {
    String first = requireNonNullElse(row.cells().get(firstFilled(row)), "");
    return Export.SUM_NAME.matcher(first).find() || OTHER_SUMMARY.matcher(first).matches();
  }

  /** A spreadsheet's sum below its columns need not have a name. */
  private static boolean isBareSum(CsvTable.Entry row, List<ColumnEvidence> columns) {
    return row.cells().get(0) == null
        && row.cells().stream().anyMatch(Objects::nonNull)
        && IntStream.range(0, columns.size())
            .allMatch(
                i ->
                    Optional.ofNullable(row.cells().get(i))
                        .map(columns.get(i)::addsUpTo)
                        .orElse(true));
  }

  private static int firstFilled(CsvTable.Entry row) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> row.cells().get(i) != null)
        .findFirst()
        .orElse(0);
  }

  private static Optional<String> tell(List<CsvTable.Entry> rows, String file, String what) {
    return rows.stream()
        .findFirst()
        .map(
            first ->
                "In %s, line %s (%s) %s.%s"
                    .formatted(
                        file,
                        first.number(),
                        Text.quoted(first.text()),
                        what,
                        rows.size() == 1
                            ? ""
                            : " The same holds for "
                                + Text.plural(rows.size() - 1L, "more line")
                                + "."));
  }
}
