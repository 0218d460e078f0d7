package bikecount.extract.export;

import static java.util.Objects.requireNonNull;

import bikecount.extract.csv.Cells;
import bikecount.extract.csv.Dates;
import bikecount.extract.csv.Numbers;
import bikecount.extract.csv.Values;
import bikecount.io.Text;
import bikecount.model.DateOrder;
import bikecount.model.DecimalMark;
import bikecount.model.Export;
import bikecount.model.Grain;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Rows of one file, in the columns of {@link Export#SCHEMA}. Whatever stops it is a refusal. */
final class ExportReader implements Iterator<Row>, AutoCloseable {
  private static final int MAX_KNOWN_DATES = 50_000;
  private static final int LONGEST_KNOWN_DATE = 50;

  /** A row with bikes in more hours than this is a whole day. */
  private static final int HALF_A_DAY = 12;

  /** A date's cell: in ISO form with its day, or else marked as unreadable. */
  private record Day(@Nullable String text, @Nullable LocalDate day, boolean serial) {
    static final Day NONE = new Day(null, null, false);
  }

  private final ExportFile file;
  private final int index;
  private final DataRows rows;
  private final Grain grain;
  private final LongPredicate lines;
  private final Consumer<String> warnings;
  private final Supplier<DecimalMark> mark;
  private final Map<String, Day> knownDates = new HashMap<>();
  private @Nullable Layout layout;
  private boolean ended;
  private DataRows.@Nullable Entry next;

  private ExportReader(
      ExportFile file,
      int index,
      DataRows rows,
      Grain grain,
      LongPredicate lines,
      Consumer<String> warnings) {
    this.file = file;
    this.index = index;
    this.rows = rows;
    this.grain = grain;
    this.lines = lines;
    this.warnings = warnings;
    mark = file::decimalMark;
  }

  /** Reads the rows that start on these lines, of the file at this index in the source. */
  static ExportReader open(
      ExportFile file, int index, Grain grain, LongPredicate lines, Consumer<String> warnings) {
    try {
      return new ExportReader(file, index, file.open(warnings), grain, lines, warnings);
    } catch (IOException e) {
      throw Unreadable.refusal(file.name(), e);
    }
  }

  @Override
  public boolean hasNext() {
    try {
      if (next == null && !ended) {
        next = rows.next(lines);
        ended = next == null;
        if (ended) {
          rows.close();
        }
      }
      return !ended;

    } catch (IOException e) {
      throw Unreadable.refusal(file.name(), e);
    }
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    DataRows.Entry entry = requireNonNull(next);
    next = null;
    try {
      if (entry.layout() != layout) {
        layout = entry.layout();
        check(entry);
      }
      if (entry.unended() && entry.fault() == null && file.isCutIn(entry)) {
        return faulty(entry.cells(), "the file ends within its last cell");
      }
      String fault = entry.fault();
      return fault == null ? row(entry) : faulty(entry.cells(), fault);
    } catch (IOException e) {
      throw Unreadable.refusal(file.name(), e);
    }
  }

  /** Looks at the first row under each header. */
  private void check(DataRows.Entry first) throws IOException {
    Layout columns = first.layout();

    boolean wholeDay =
        first.fault() == null && Integer.bitCount(DayPartsEvidence.busyHours(first)) > HALF_A_DAY;
    Optional<String> flaw = columns.hours().flaw();
    boolean unfit = grain == Grain.HOUR && !columns.hasAllHours();
    // One task makes sure for all those that share the file.
    boolean isFirstShare = lines.test(0);
    if (!wholeDay && (isFirstShare || unfit)) {
      file.requireWholeDays();
    }
    if (unfit) {
      throw new Unreadable(
          "it lacks the 24 hour columns 00 to 23, which the hourly table needs%s.\nLeave it out, or load it into the daily table."
              .formatted(flaw.map(why -> ": " + why).orElse("")));
    }
    String checked =
        switch (columns.hourCount()) {
          case 0 -> "no hour";
          case 24 -> "the hours in the order of their columns";
          default -> "only the other hours";
        };
    flaw.ifPresent(why -> warnings.accept("Checked %s, since %s,".formatted(checked, why)));
    if (!columns.unknown().isEmpty()) {
      warnings.accept(
          "Ignored what no known layout of the export has: the column "
              + Text.some(columns.unknown(), 10));
    }
  }

  /** A row whose cells mean nothing has only its position and its fault. */
  private Row faulty(Cells cells, String fault) {
    Object[] values = new Object[Export.SCHEMA.size()];
    values[Export.SCHEMA.fieldIndex(Export.FILE)] = index;
    values[Export.SCHEMA.fieldIndex(Export.LINE)] = cells.line();
    values[Export.SCHEMA.fieldIndex(Export.FAULT)] = fault;
    values[Export.SCHEMA.fieldIndex(Export.TOTAL_DIFFERS)] = false;
    return RowFactory.create(values);
  }

  private Row row(DataRows.Entry entry) throws IOException {
    Cells cells = entry.cells();
    Layout columns = entry.layout();
    String loop = entry.cell(Field.LOOP);
    Day day = day(entry);
    Hours hours = hours(entry, day);
    Hours kept = grain == Grain.HOUR ? hours : null;
    String total =
        hours == null || columns.has(Field.TOTAL) ? total(entry.cell(Field.TOTAL)) : hours.total();
    return RowFactory.create(
        loop == null ? columns.numberlessLoop(cells) : Numbers.loop(loop, mark),
        columns.label(cells),
        total,
        day.text(),
        entry.cell(Field.HOLIDAY),
        Values.anomaly(entry.cell(Field.ANOMALY)),
        index,
        cells.line(),
        /* fault */ null,
        hours == null ? null : hours.missing,
        hours == null ? null : hours.peakHour,
        hours == null ? null : hours.peakCount,
        kept == null ? null : kept.counts,
        kept == null ? null : kept.invalid(),
        hours != null && columns.hourCount() == 24 && hours.contradict(total));
  }

  private @Nullable Hours hours(DataRows.Entry entry, Day day) {
    Layout columns = entry.layout();
    return columns.hourCount() == 0
        ? null
        : Hours.of(entry.cells(), columns.hours().columns(), day.day(), mark);
  }

  private @Nullable String total(@Nullable String cell) {
    if (cell == null) {
      return null;
    }
    BigInteger total = Numbers.whole(cell, mark);
    return total == null ? Export.unreadable(cell) : total.toString();
  }

  private Day day(DataRows.Entry entry) throws IOException {
    String cell = entry.cell(Field.DATE);
    if (cell == null) {
      return Day.NONE;
    }
    Day known = knownDates.get(cell);
    if (known == null) {
      LocalDate day =
          Dates.read(cell, Dates.needsOrder(cell) ? file.dateOrder() : DateOrder.YEAR_FIRST);
      known =
          new Day(
              day == null ? Export.unreadable(cell) : day.toString(), day, Dates.isSerial(cell));
      if (knownDates.size() < MAX_KNOWN_DATES && cell.length() < LONGEST_KNOWN_DATE) {
        knownDates.put(cell, known);
      }
    }
    return known.serial() && isOnAnotherWeekday(known, entry)
        ? new Day(Export.unreadable(cell), null, true)
        : known;
  }

  /** Some spreadsheets count their days from 1904, which only the weekday betrays. */
  private static boolean isOnAnotherWeekday(Day known, DataRows.Entry entry) {
    BigInteger weekday = ExportFile.weekday(entry);
    return weekday != null
        && known.day() != null
        && known.day().getDayOfWeek().getValue() != weekday.intValue();
  }

  @Override
  public void close() {
    try {
      rows.close();
    } catch (IOException e) {
      throw Unreadable.refusal(file.name(), e);
    }
  }
}
