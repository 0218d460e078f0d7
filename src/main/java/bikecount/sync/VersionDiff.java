package bikecount.sync;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.arrays_zip;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import bikecount.model.Shape;
import bikecount.table.DataFile;
import bikecount.table.Snapshot;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What changed between two versions of a table. Its measure stands for a row that came or went. */
public record VersionDiff(Shape shape, Snapshot before, Snapshot after) {
  private static final Column OLD = col("pair.stored");
  private static final Column NEW = col("pair.fresh");

  /** The files that only one version has. No other day can differ. */
  public List<DataFile> files() {
    Set<DataFile> old = all(before);
    Set<DataFile> fresh = all(after);
    List<DataFile> files =
        Stream.concat(old.stream(), fresh.stream())
            .filter(file -> old.contains(file) != fresh.contains(file))
            .toList();
    Set<String> days = files.stream().map(DataFile::day).collect(toSet());
    before.requireIntact(days::contains);
    after.requireIntact(days::contains);
    return files;
  }

  public List<String> header() {
    Stream<String> key = Stream.of(shape.schema().fieldNames()).filter(shape.key()::contains);
    return Stream.of(Stream.of("change"), key, Stream.of("column", "before", "after"))
        .flatMap(names -> names)
        .toList();
  }

  /** The key, then the column's position in the table. */
  public Column[] order() {
    return ArrayUtils.add(shape.keyColumns(), col("position"));
  }

  /** A line for each value that differs on these days. */
  public Dataset<Row> lines(Set<String> days) {
    Column updated = OLD.isNotNull().and(NEW.isNotNull());
    Column[] cells =
        Stream.of(shape.schema().fieldNames())
            .filter(name -> !shape.key().contains(name))
            .map(this::cell)
            .toArray(Column[]::new);
    return Comparison.mirroring(shape, before.rows(shape, days), after.rows(shape, days))
        .keys()
        .drop("after")
        // A key that another writer stored several times has its copies paired in order.
        .withColumn(
            "pair",
            explode(
                arrays_zip(
                    sort_array(col("stored")).as("stored"), sort_array(col("fresh")).as("fresh"))))
        .filter(not(OLD.eqNullSafe(NEW)))
        .withColumn("cell", explode(array(cells)))
        .select("*", "cell.*")
        .filter(
            when(updated, not(col("before").eqNullSafe(col("after"))))
                .otherwise(col("column").equalTo(shape.measure())))
        .withColumn(
            "change", when(updated, "updated").when(OLD.isNull(), "inserted").otherwise("deleted"));
  }

  /** A column of a pair of rows, with its two values. */
  private Column cell(String name) {
    return struct(
        lit(shape.schema().fieldIndex(name)).as("position"),
        lit(name).as("column"),
        OLD.getField(name).cast("string").as("before"),
        NEW.getField(name).cast("string").as("after"));
  }

  private static Set<DataFile> all(Snapshot snapshot) {
    return Stream.concat(snapshot.files().stream(), snapshot.damaged().stream()).collect(toSet());
  }
}
