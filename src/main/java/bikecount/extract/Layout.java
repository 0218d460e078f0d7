package bikecount.extract;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Text;
import bikecount.model.Export;
import bikecount.model.Unreadable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
  private final List<Integer> hours = new ArrayList<>();

  /** Refuses a header that lacks a needed column, or has one twice. */
  Layout(List<String> cells) throws Unreadable {
    header = cells.subList(0, Values.filled(cells));
    keys = header.stream().map(Field::key).toList();
    for (Field field : Field.values()) {
      for (String name : field.names()) {
        if (!columns.containsKey(field) && keys.contains(Field.key(name))) {
          columns.put(field, only(name));
        }
      }
    }
    List<String> hourKeys = IntStream.range(0, 24).mapToObj(Integer::toString).toList();
    if (!columns.containsKey(Field.TOTAL) && keys.containsAll(hourKeys)) {
      for (String hour : hourKeys) {
        hours.add(only(hour));
      }
    }
    requireColumns();
  }

  int width() {
    return header.size();
  }

  /** The same columns, after one that the header does not name. */
  Layout shifted() throws Unreadable {
    return new Layout(Stream.concat(Stream.of(""), header.stream()).toList());
  }

  @Nullable String cell(List<String> row, Field field) {
    Integer column = columns.get(field);
    return column == null ? null : Values.text(row.get(column));
  }

  @Nullable String label(List<String> row) {
    String label = cell(row, Field.LABEL);
    if (label != null) {
      return label;
    }
    Matcher numbered =
        NUMBERED_LABEL.matcher(requireNonNullElse(cell(row, Field.NUMBER_AND_LABEL), ""));
    return numbered.matches() ? Values.text(numbered.group(1)) : null;
  }

  /** The total in plain digits, or else the cell that is no whole number, marked as unreadable. */
  @Nullable String total(List<String> row) {
    if (hours.isEmpty()) {
      String cell = cell(row, Field.TOTAL);
      if (cell == null) {
        return null;
      }
      BigInteger total = Values.whole(cell);
      return total == null ? Export.unreadable(cell) : total.toString();
    }
    BigInteger sum = null;
    for (int hour : hours) {
      String cell = Values.text(row.get(hour));
      if (cell != null) {
        BigInteger count = Values.whole(cell);
        if (count == null) {
          return Export.unreadable(cell);
        }
        sum = sum == null ? count : sum.add(count);
      }
    }
    return sum == null ? null : sum.toString();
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
      if (!columns.containsKey(field) && (field != Field.TOTAL || hours.isEmpty())) {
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
