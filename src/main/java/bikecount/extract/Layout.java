package bikecount.extract;

import static java.util.Objects.requireNonNullElse;

import bikecount.extract.csv.Cells;
import bikecount.io.Text;
import bikecount.model.Export;
import bikecount.model.Unreadable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Where a header puts each value, and how to take it from a row. */
final class Layout {
  private static final Pattern NUMBERED_LABEL =
      Pattern.compile("(?sU)\\p{Alpha}*\\d\\p{Alnum}*\\s*\\p{Pd}(.*)");

  private final List<String> header;
  private final List<String> keys;
  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private int[] hours = {};

  private Layout(List<String> header) {
    this.header = header;
    keys = header.stream().map(Field::key).toList();
  }

  /** Refuses a header that lacks a needed column, or has one twice. */
  static Layout of(List<String> cells) throws Unreadable {
    Layout layout = new Layout(cells.subList(0, Values.filled(cells.size(), cells::get)));
    layout.findColumns();
    layout.requireColumns();
    return layout;
  }

  private void findColumns() throws Unreadable {
    for (Field field : Field.values()) {
      for (String name : field.names()) {
        if (field != Field.MODELLED
            && !columns.containsKey(field)
            && keys.contains(Field.key(name))) {
          columns.put(field, only(name));
        }
      }
    }
    if (Export.HOUR_NAMES.stream().map(Field::key).allMatch(keys::contains)) {
      hours = new int[Export.HOUR_NAMES.size()];
      for (int hour = 0; hour < hours.length; hour++) {
        hours[hour] = only(Export.HOUR_NAMES.get(hour));
      }
    }
  }

  /** The column of each hour, or none if the layout lacks any. */
  int[] hours() {
    return hours;
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  @Nullable Field fieldAt(int column) {
    return columns.keySet().stream()
        .filter(field -> Objects.equals(columns.get(field), column))
        .findAny()
        .orElse(null);
  }

  /** The columns that no known layout has, in quotes. */
  List<String> unknown() {
    return quoted(header.stream().filter(name -> !Field.isKnown(Field.key(name))).toList());
  }

  int width() {
    return header.size();
  }

  /** The same columns, after one that the header does not name. */
  Layout shifted() throws Unreadable {
    return of(Stream.concat(Stream.of(""), header.stream()).toList());
  }

  /** The cell as the file has it. */
  String spelling(Cells row, Field field) {
    Integer column = columns.get(field);
    return column == null ? "" : row.get(column);
  }

  @Nullable String cell(Cells row, Field field) {
    String cell = spelling(row, field);
    // A label that looks like a formula is one only where the loop's number is one too.
    boolean typed =
        (field == Field.LABEL || field == Field.HOLIDAY)
            && !cell.isEmpty()
            && (cell.charAt(0) != '=' || !spelling(row, Field.LOOP).startsWith("="));
    return typed ? Values.text(cell) : Values.unwrapped(cell);
  }

  @Nullable String label(Cells row) {
    String label = cell(row, Field.LABEL);
    if (label != null) {
      return label;
    }
    Matcher numbered =
        NUMBERED_LABEL.matcher(requireNonNullElse(cell(row, Field.NUMBER_AND_LABEL), ""));
    return numbered.matches() ? Values.text(numbered.group(1)) : null;
  }

  private int only(String name) throws Unreadable {
    String key = Field.key(name);
    if (keys.indexOf(key) != keys.lastIndexOf(key)) {
      throw new Unreadable(
          "two columns are named \"" + name + "\".\nRemove or rename one of them.");
    }
    return keys.indexOf(key);
  }

  private void requireColumns() throws Unreadable {
    List<String> missing = new ArrayList<>();
    for (Field field : List.of(Field.LOOP, Field.DATE, Field.TOTAL, Field.ANOMALY)) {
      if (!columns.containsKey(field) && (field != Field.TOTAL || hours.length == 0)) {
        missing.add(
            "no %s column (one of %s%s)"
                .formatted(
                    field.name().toLowerCase(Locale.ROOT),
                    String.join(", ", quoted(field.names())),
                    field == Field.TOTAL ? ", or all the hours 00 to 23" : ""));
      }
    }
    if (!missing.isEmpty()) {
      throw new Unreadable(
          "it has %s.\nThe columns found are %s.\n%s"
              .formatted(
                  String.join(",\nand ", missing),
                  Text.some(quoted(header), 40),
                  columns.size() > 1
                      ? "Add or rename the column, or download the export again."
                      : "If this is the export, name its --delimiter or its --encoding."));
    }
  }

  private static List<String> quoted(List<String> names) {
    return names.stream()
        .map(name -> '"' + Text.forTerminal(StringUtils.abbreviate(name, 200)) + '"')
        .toList();
  }
}
