package bikecount.extract.export;

import static java.util.Objects.requireNonNull;

import bikecount.extract.csv.Content;
import bikecount.extract.csv.DateEvidence;
import bikecount.extract.csv.Dates;
import bikecount.extract.csv.NumberEvidence;
import bikecount.extract.csv.Numbers;
import bikecount.extract.csv.Values;
import bikecount.model.DateOrder;
import bikecount.model.DecimalMark;
import bikecount.model.Dialect;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One file, and what only the whole of it can tell. Each such question takes a pass of its own,
 * since the row that settles it may be the last. An ordinary export raises none.
 */
final class ExportFile {
  /** Bytes that can be read more than once. */
  interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private final Dialect dialect;
  private @Nullable DateOrder order;
  private @Nullable DecimalMark mark;
  private boolean daysAreWhole;

  ExportFile(String name, Opener opener, Dialect dialect) {
    this.name = name;
    this.opener = opener;
    this.dialect = dialect;
    order = dialect.dateOrder();
    mark = dialect.decimalMark();
  }

  String name() {
    return name;
  }

  DataRows open(Consumer<String> warnings) throws IOException {
    InputStream bytes = opener.open();
    try {
      return DataRows.open(Content.open(bytes, dialect.encoding(), warnings), dialect.delimiter());
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** Refuses a file that has no header or no row. */
  void check() {
    firstLayout();
  }

  /** Whether a table by hour can take its first rows. */
  boolean hasHours() {
    return firstLayout().hasAllHours();
  }

  private Layout firstLayout() {
    try (DataRows rows = open(warning -> {})) {
      DataRows.Entry first = rows.next(line -> true);
      if (first == null) {
        throw new Unreadable(
            "it has a header and no data row.\nDownload it again, or leave it out.");
      }
      return first.layout();
    } catch (IOException e) {
      throw Unreadable.refusal(name, e);
    }
  }

  DateOrder dateOrder() throws IOException {
    if (order == null) {
      DateEvidence evidence = new DateEvidence();
      readWhile(
          entry -> {
            String cell = entry.cell(Field.DATE);
            if (cell != null && Dates.needsOrder(cell)) {
              evidence.add(cell, weekday(entry));
            }
            return true;
          });
      order = evidence.order();
    }
    return order;
  }

  static @Nullable BigInteger weekday(DataRows.Entry entry) {
    String cell = entry.cell(Field.WEEKDAY);
    // Of the two readings of 2.000, only one is a weekday.
    return cell == null ? null : Numbers.whole(cell, () -> requireNonNull(Numbers.markIn(cell)));
  }

  DecimalMark decimalMark() {
    try {
      if (mark == null) {
        NumberEvidence evidence = new NumberEvidence();
        readWhile(
            entry -> {
              evidence.add("loop", entry.cell(Field.LOOP));
              evidence.add("count", entry.cell(Field.TOTAL));
              for (int column : entry.layout().hours().columns()) {
                if (entry.fault() == null && column != HourColumns.ABSENT) {
                  evidence.add("hours", Values.unwrapped(entry.cells().get(column)));
                }
              }
              return true;
            });
        mark = evidence.mark();
      }
      return mark;
    } catch (IOException e) {
      throw Unreadable.refusal(name, e);
    }
  }

  /** Refuses a file whose rows are parts of a day, whose largest would pass for the day's total. */
  void requireWholeDays() throws IOException {
    if (!daysAreWhole) {
      DayPartsEvidence evidence = new DayPartsEvidence();
      readWhile(
          entry -> {
            evidence.add(entry);
            return true;
          });
      evidence.requireWholeDays();
      daysAreWhole = true;
    }
  }

  boolean isCutIn(DataRows.Entry last) throws IOException {
    CutEvidence evidence = CutEvidence.about(last);
    if (evidence == null) {
      // Where nothing else tells, the lack of the ignored cells does.
      int size = last.cells().size();
      return size < last.layout().width() && size == last.layout().cellsUsed();
    }
    readWhile(entry -> !entry.unended() && evidence.add(entry));
    return evidence.isCut();
  }

  private void readWhile(Predicate<DataRows.Entry> reader) throws IOException {
    try (DataRows rows = open(warning -> {})) {
      DataRows.Entry entry = rows.next(line -> true);
      while (entry != null && reader.test(entry)) {
        entry = rows.next(line -> true);
      }
    }
  }
}
