package bikecount.extract.export;

import static java.util.Objects.requireNonNullElse;

import bikecount.extract.csv.Cells;
import bikecount.extract.csv.ColumnName;
import bikecount.extract.csv.Dates;
import bikecount.extract.csv.Values;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

  private static final Pattern LOOP_NUMBER = Pattern.compile("\\p{Alpha}{0,3}\\d[\\d.,]*");

  private final List<String> header;
  private final List<String> keys;
  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private final HourColumns hours;
  private final int hourCount;
  private final boolean namesNumberlessLoops;

  private Layout(List<String> header) throws Unreadable {
    this.header = header;
    keys = header.stream().map(ColumnName::key).toList();
    hours = HourColumns.of(header);
    hourCount =
        (int) IntStream.of(hours.columns()).filter(column -> column != HourColumns.ABSENT).count();
    namesNumberlessLoops =
        keys.containsAll(
            List.of(ColumnName.key(Field.HISTORY_LOOP), ColumnName.key(Field.HISTORY_LABEL)));
  }

  /** Refuses a header that lacks a needed column, or has one twice. */
  static Layout of(Cells header) throws Unreadable {
    boolean quotingIsBroken = header.values().isEmpty();
    return of(quotingIsBroken ? List.of(header.raw()) : header.values());
  }

  private static Layout of(List<String> cells) throws Unreadable {
    Layout layout = new Layout(cells.subList(0, Values.filled(cells)));
    layout.findColumns();
    layout.requireColumns();
    return layout;
  }

  private void findColumns() throws Unreadable {
    for (Field field : Field.values()) {
      Optional<String> best =
          field.names().stream().filter(name -> keys.contains(ColumnName.key(name))).findFirst();
      if (best.isPresent() && field != Field.MODELLED) {
        columns.put(field, only(best.get()));
      }
    }
  }

  HourColumns hours() {
    return hours;
  }

  /** How many of the 24 hours have a column. */
  int hourCount() {
    return hourCount;
  }

  /** How many cells a row must have. The job ignores any column after them. */
  int cellsUsed() {
    return 1
        + Math.max(
            Collections.max(columns.values()), IntStream.of(hours.columns()).max().orElseThrow());
  }

  /** The name of a column, as {@link ColumnName#key} gives it. */
  String key(int column) {
    return keys.get(column);
  }

  /** Whether a row has each cell that is used, and a date in the date's column. */
  boolean hasDateInPlace(Cells row) {
    String date = row.size() < cellsUsed() ? null : cell(row, Field.DATE);
    return date != null && Dates.isDate(date);
  }

  /** The same, with no words in the loop number's column. */
  boolean fits(Cells row) {
    return hasDateInPlace(row)
        && LOOP_NUMBER.matcher(requireNonNullElse(cell(row, Field.LOOP), "0")).matches();
  }

  /** The publisher's 2014-2019 file lists two counters by their names alone. */
  @Nullable String numberlessLoop(Cells row) {
    return namesNumberlessLoops ? cell(row, Field.LABEL) : null;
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
    return quoted(
        IntStream.range(0, width())
            .filter(column -> !Field.isKnown(keys.get(column)) && !hours.isNamedForAnHour(column))
            .mapToObj(header::get)
            .toList());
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
    String key = ColumnName.key(name);
    if (keys.indexOf(key) != keys.lastIndexOf(key)) {
      throw twice(name);
    }
    return keys.indexOf(key);
  }

  static Unreadable twice(String name) {
    return new Unreadable("two columns are named \"" + name + "\".\nRemove or rename one of them.");
  }

  private void requireColumns() throws Unreadable {
    List<String> missing = new ArrayList<>();
    for (Field field : List.of(Field.LOOP, Field.DATE, Field.TOTAL, Field.ANOMALY)) {
      if (!gives(field)) {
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
              .formatted(String.join(",\nand ", missing), Text.some(quoted(header), 40), advice()));
    }
  }

  /** The total may be the sum of the hours. */
  private boolean gives(Field field) {
    return has(field) || (field == Field.TOTAL && hourCount == 24);
  }

  private String advice() {
    if (columns.size() <= 1) {
      return "If this is the export, name its --delimiter or its --encoding.";
    }
    if (!gives(Field.TOTAL) && keys.stream().anyMatch(DayPartsEvidence::namesAPart)) {
      return "Its rows seem to be parts of a day. " + DayPartsEvidence.ADVICE;
    }
    String advice =
        "Add or rename the column, or download the export again. If its accents look wrong, name"
            + " its --encoding.";
    Optional<String> flaw = hours.flaw();
    if (!gives(Field.TOTAL) && flaw.isPresent()) {
      return "The hours give no total, since " + flaw.get() + ". " + advice;
    }
    return advice;
  }

  private static List<String> quoted(List<String> names) {
    return names.stream()
        .map(name -> '"' + Text.forTerminal(StringUtils.abbreviate(name, 200)) + '"')
        .toList();
  }

  /** Whether it surely has the hours 00 to 23. */
  boolean hasAllHours() {
    return hourCount() == 24 && hours().flaw().isEmpty();
  }
}
