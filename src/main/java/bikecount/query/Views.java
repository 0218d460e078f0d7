package bikecount.query;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The views that a query may use. Each is set up only when a statement first names it. */
public final class Views {
  /** These statements can name a view without spelling it. */
  private static final Pattern NAMES_ANY = Pattern.compile("(?i)\\b(show|identifier)\\b");

  private final Map<String, Supplier<Dataset<Row>>> known = new LinkedHashMap<>();
  private final Map<String, Dataset<Row>> open = new HashMap<>();

  /** A view takes the place of an earlier one of its name. */
  public void add(String name, Supplier<Dataset<Row>> rows) {
    known.keySet().removeIf(name::equalsIgnoreCase);
    known.put(name, rows);
  }

  /** A line for each view, with its columns as a query names them. */
  public List<String> describe() {
    return known.keySet().stream()
        .map(
            name ->
                Stream.of(get(name).schema().fields())
                    .map(column -> quoted(column.name()) + " " + column.dataType().simpleString())
                    .collect(joining(", ", "  " + name + " (", ")")))
        .toList();
  }

  void openFor(String sql) {
    boolean any = NAMES_ANY.matcher(sql).find();
    known.keySet().stream()
        .filter(name -> any || sql.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT)))
        .forEach(this::get);
  }

  Dataset<Row> get(String name) {
    return open.computeIfAbsent(
        name,
        first -> {
          Dataset<Row> rows = requireNonNull(known.get(name)).get();
          rows.createOrReplaceTempView(name);
          return rows;
        });
  }

  /** A column's name, in backticks if it needs them. */
  static String quoted(String name) {
    return name.matches("[A-Za-z_]\\w*") ? name : "`" + name.replace("`", "``") + "`";
  }
}
