package bikecount.table;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.not;

import bikecount.io.Text;
import bikecount.model.Shape;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * One state of a table.
 *
 * @param files the data files that are in order
 * @param damaged those that are missing, or have another size than they were written with
 * @param reader null if the files are plain Parquet, which is read faster without the format's help
 */
public record Snapshot(
    Location location,
    StructType schema,
    List<DataFile> files,
    List<DataFile> damaged,
    @Nullable Supplier<Dataset<Row>> reader) {
  public SortedSet<String> days() {
    return files.stream().map(DataFile::day).collect(toCollection(TreeSet::new));
  }

  public Set<String> damagedDays() {
    return damaged.stream().map(DataFile::day).collect(toSet());
  }

  /** The rows of these days that can be read. No other day's file is opened. */
  public Dataset<Row> rows(Shape shape, Set<String> days) {
    String[] paths =
        files.stream()
            .filter(file -> days.contains(file.day()))
            .map(file -> location.file(file.path()).toString())
            .toArray(String[]::new);
    if (paths.length == 0 || !shape.isPartOf(schema)) {
      return location.spark().createDataFrame(List.<Row>of(), shape.schema());
    }
    if (reader == null) {
      return parquetReader(location)
          .schema(shape.schema())
          .option("basePath", location.table().toString())
          .parquet(paths)
          .select(shape.columns());
    }
    Column readable =
        Days.among(shape.date(), days).and(not(Days.among(shape.date(), damagedDays())));
    return reader.get().filter(readable).select(shape.columns());
  }

  /** Takes brackets in a path for part of its name. */
  public static DataFrameReader parquetReader(Location location) {
    return location.spark().read().option("__globPaths__", false);
  }

  /** Names the damage on these days. */
  public String damage(Set<String> days) {
    List<String> paths =
        damaged.stream()
            .filter(file -> days.contains(file.day()))
            .map(DataFile::path)
            .sorted()
            .toList();
    return Text.some(paths, 5)
        + (paths.size() == 1 ? " is" : " are")
        + " missing or of the wrong size";
  }

  /** Refuses the table if one of these days is damaged. */
  public void requireIntact(Predicate<String> needed) {
    Set<String> days = damagedDays().stream().filter(needed).collect(toSet());
    if (!days.isEmpty()) {
      throw location.refusal(
          "it is damaged: %s.\nLoad a source that has %s, or put the file back from a backup. To give those rows up, load with --force."
              .formatted(damage(days), Days.span(days)));
    }
  }
}
