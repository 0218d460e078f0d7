package bikecount.browse;

import static org.apache.spark.sql.functions.col;

import bikecount.model.Counts;
import bikecount.query.LargeResult;
import bikecount.table.DataFile;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Rows of a table in order. They are read a few days at a time, and no more of them than are
 * wanted.
 *
 * @param files those that the rows come from
 * @param rowsOf gives the rows of some days
 */
public record Listing(
    List<String> header,
    List<DataFile> files,
    Function<Set<String>, Dataset<Row>> rowsOf,
    List<Column> order,
    List<String> warnings) {
  private static final long BYTES_AT_A_TIME = 4_000_000;

  /** While no day has given a row, each batch has so many times the days of all before it. */
  private static final int WIDENING = 4;

  /**
   * The same, with one loop's rows alone. A table from another writer may hold its number without
   * the zeros.
   */
  public Listing ofLoop(String loop) {
    String padded = StringUtils.isNumeric(loop) ? StringUtils.leftPad(loop, 4, '0') : loop;
    Column fits = col(Counts.LOOP).isin(loop, padded);
    return new Listing(header, files, days -> rowsOf.apply(days).filter(fits), order, warnings);
  }

  /** Hands over at most so many rows, until the taker answers false. */
  public void read(long wanted, Predicate<Row> taker) {
    NavigableMap<String, Long> bytesByDay = new TreeMap<>();
    files.forEach(file -> bytesByDay.merge(file.day(), file.size(), Long::sum));
    long rows = 0;
    long daysRead = 0;
    while (rows < wanted && !bytesByDay.isEmpty()) {
      Set<String> days = takeFirst(bytesByDay, daysFor(wanted, rows, daysRead));
      daysRead += days.size();
      Iterator<Row> next = inOrder(days, wanted - rows);
      while (rows < wanted && next.hasNext()) {
        if (!taker.test(next.next())) {
          return;
        }
        rows++;
      }
    }
  }

  /** As many days as the rest should take, to judge by the days so far. */
  private static double daysFor(long wanted, long rows, long daysRead) {
    if (wanted == Long.MAX_VALUE) {
      return Double.POSITIVE_INFINITY;
    }
    return rows == 0 ? WIDENING * daysRead + 1.0 : (wanted - rows) * (double) daysRead / rows;
  }

  private static Set<String> takeFirst(NavigableMap<String, Long> bytesByDay, double enough) {
    Set<String> days = new HashSet<>();
    long bytes = 0;
    while (days.size() < enough && bytes < BYTES_AT_A_TIME && !bytesByDay.isEmpty()) {
      Map.Entry<String, Long> day = bytesByDay.pollFirstEntry();
      days.add(day.getKey());
      bytes += day.getValue();
    }
    return days;
  }

  private Iterator<Row> inOrder(Set<String> days, long wanted) {
    Dataset<Row> rows = rowsOf.apply(days);
    Column[] sortKey = order.toArray(Column[]::new);
    Column[] shown =
        header.stream()
            .map(name -> name.equals(Counts.DATE) ? col(name).cast("string") : col(name))
            .toArray(Column[]::new);
    if (wanted <= LargeResult.FEW_ROWS) {
      return rows.orderBy(sortKey).limit((int) wanted).select(shown).collectAsList().iterator();
    }
    return rows.repartition(1).sortWithinPartitions(sortKey).select(shown).toLocalIterator();
  }
}
