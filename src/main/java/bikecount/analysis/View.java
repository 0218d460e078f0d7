package bikecount.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that is read from a city.
 *
 * @param <T> what one row is made from
 */
public record View<T>(Work<Stream<T>> rows, List<Field<T>> fields) implements Serializable {
  /** It travels to the task that has the city. */
  public interface Work<R> extends Serializable {
    R on(City city);
  }

  /** Gives a text, a number, a boolean, a date, an enum's constant or null. */
  public interface Cell<T> extends Serializable {
    @Nullable Object of(T row);
  }

  /**
   * A column.
   *
   * @param type as in SQL
   */
  public record Field<T>(String name, String type, Cell<T> cell) implements Serializable {
    boolean isDate() {
      return type.equals("date");
    }
  }

  static <T> View<T> of(Work<Stream<T>> rows) {
    return new View<>(rows, List.of());
  }

  /** The same, with one more column. */
  View<T> with(String name, String type, Cell<T> cell) {
    List<Field<T>> more = new ArrayList<>(fields);
    more.add(new Field<>(name, type, cell));
    return new View<>(rows, more);
  }

  /** Each row's cells, in the order of the columns. */
  public Stream<List<@Nullable Object>> cells(City city) {
    return rows.on(city).map(this::cellsOf);
  }

  private List<@Nullable Object> cellsOf(T row) {
    List<@Nullable Object> cells = new ArrayList<>(fields.size());
    for (Field<T> field : fields) {
      cells.add(field.cell().of(row));
    }
    return cells;
  }
}
