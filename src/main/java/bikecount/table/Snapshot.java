package bikecount.table;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Shape;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * One state of a table.
 *
 * @param files the data files that are in order
 * @param damaged those that are missing, or have another size than they were written with
 */
public record Snapshot(
    Location location,
    StructType schema,
    List<DataFile> files,
    List<DataFile> damaged,
    Reader reader) {
  /** Gives the rows of some of a snapshot's files, which are never none. */
  public interface Reader {
    Dataset<Row> read(Shape shape, List<DataFile> files);
  }

  /** A snapshot whose files are plain Parquet, which is read faster without a format's help. */
  public static Snapshot ofParquet(
      Location location, StructType schema, List<DataFile> files, List<DataFile> damaged) {
    Reader reader =
        (shape, some) ->
            Storage.parquetReader(location.spark())
                .schema(shape.schema())
                .option("basePath", location.table().toString())
                .parquet(location.uris(some));
    return new Snapshot(location, schema, files, damaged, reader);
  }

  public SortedSet<String> days() {
    return files.stream().map(DataFile::day).collect(toCollection(TreeSet::new));
  }

  public Set<String> damagedDays() {
    return damaged.stream().map(DataFile::day).collect(toSet());
  }

  /** The rows of these days that can be read. No other day's file is opened. */
  public Dataset<Row> rows(Shape shape, Set<String> days) {
    List<DataFile> wanted = files.stream().filter(file -> days.contains(file.day())).toList();
    return wanted.isEmpty() || !shape.isPartOf(schema)
        ? location.spark().createDataFrame(List.<Row>of(), shape.schema())
        : reader.read(shape, wanted).select(shape.columns());
  }

  public Dataset<Row> rows(Shape shape) {
    return rows(shape, days());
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

  /** Refuses a damaged table. */
  public void requireIntact() {
    requireIntact(day -> true);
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
