package bikecount.extract;

import static java.util.Objects.requireNonNullElse;

import bikecount.extract.DataRows.Entry;
import bikecount.extract.csv.Content;
import bikecount.model.DateOrder;
import bikecount.model.Dialect;
import bikecount.model.Export;
import bikecount.model.Refusal;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** One file's rows, in the columns of {@link Export#SCHEMA}. Whatever stops it is a refusal. */
final class ExportReader implements Iterator<Row>, AutoCloseable {
  private static final int MAX_KNOWN_DATES = 50_000;

  /** A file that can be read more than once. */
  interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private final Dialect dialect;
  private final DataRows rows;
  private final Map<String, String> knownDates = new HashMap<>();
  private @Nullable DateOrder order;
  private @Nullable Entry next;

  /** Reads as far as the first data row. */
  ExportReader(String name, Opener opener, Dialect dialect) {
    this.name = name;
    this.opener = opener;
    this.dialect = dialect;
    order = dialect.dateOrder();
    try {
      rows = open();
      next = rows.next();
      if (next == null) {
        rows.close();
        throw new Unreadable(
            "it has a header and no data row.\nDownload it again, or leave it out.");
      }
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  @Override
  public boolean hasNext() {
    return next != null;
  }

  @Override
  public Row next() {
    Entry entry = next;
    if (entry == null) {
      throw new NoSuchElementException();
    }
    try {
      next = rows.next();
      List<String> cells = entry.cells().values();
      boolean whole = entry.fault() == null;
      return RowFactory.create(
          Values.loop(entry.cell(Field.LOOP)),
          whole ? entry.layout().label(cells) : null,
          whole ? entry.layout().total(cells) : null,
          date(entry.cell(Field.DATE)),
          entry.cell(Field.HOLIDAY),
          entry.cell(Field.ANOMALY),
          name,
          entry.cells().line(),
          entry.cells().raw(),
          entry.fault());
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  /** The date in ISO form, or else the cell marked as unreadable. */
  private @Nullable String date(@Nullable String cell) throws IOException {
    String date = cell == null ? null : knownDates.get(cell);
    if (cell == null || date != null) {
      return date;
    }
    if (order == null && Dates.needsOrder(cell)) {
      order = settleOrder();
    }
    LocalDate day = Dates.read(cell, requireNonNullElse(order, DateOrder.YEAR_FIRST));
    date = day == null ? Export.unreadable(cell) : day.toString();
    if (knownDates.size() < MAX_KNOWN_DATES && cell.length() < 50) {
      knownDates.put(cell, date);
    }
    return date;
  }

  /** Takes a pass of its own, since the row that settles it may be the last. */
  private DateOrder settleOrder() throws IOException {
    DateEvidence evidence = new DateEvidence();
    try (DataRows again = open()) {
      for (Entry entry = again.next(); entry != null; entry = again.next()) {
        String cell = entry.cell(Field.DATE);
        if (cell != null && Dates.needsOrder(cell)) {
          evidence.add(cell, entry.cell(Field.WEEKDAY));
        }
      }
    }
    return evidence.order();
  }

  private DataRows open() throws IOException {
    InputStream bytes = opener.open();
    try {
      return new DataRows(Content.open(bytes, dialect.encoding()), dialect.delimiter());
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  private Refusal refusal(IOException e) {
    String message = requireNonNullElse(e.getMessage(), "it ends too soon");
    String damaged =
        "it is cut short, damaged or out of reach (%s).\nCheck the file, or download it again.";
    String problem = e instanceof Unreadable ? message : damaged.replace("%s", message);
    return Refusal.ofSource(name, problem).because(e);
  }

  @Override
  public void close() {
    try {
      rows.close();
    } catch (IOException e) {
      throw refusal(e);
    }
  }
}
