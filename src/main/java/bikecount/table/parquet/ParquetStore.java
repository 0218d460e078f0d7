package bikecount.table.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import bikecount.io.Storage;
import bikecount.model.Format;
import bikecount.model.Shape;
import bikecount.table.Change;
import bikecount.table.Digests;
import bikecount.table.Location;
import bikecount.table.Store;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A Parquet table: a folder for each date. A write fills folders beside it, and swaps them in. */
public record ParquetStore(Location location, Shape shape) implements Store {
  /** An empty table is this one file, so that readers still find its columns. */
  static final String EMPTY = "empty.parquet";

  private static final Pattern MARKER =
      Pattern.compile(
          "_SUCCESS|_(common_)?metadata|_(started|committed)_.*|\\..*\\.crc|\\.DS_Store|\\.gitkeep|"
              + Pattern.quote(Digests.FILE));

  @Override
  public Format format() {
    return Format.PARQUET;
  }

  @Override
  public Versions versions() {
    throw location.refusal(
        "it is a Parquet table, which keeps no versions.\nLoad into a Delta table to have them.");
  }

  @Override
  public String fingerprint() throws IOException {
    StringJoiner files = new StringJoiner("\n");
    for (FileStatus file : dataFiles()) {
      String name = file.getPath().getParent().getName() + "/" + file.getPath().getName();
      files.add(name + " " + file.getLen() + " " + file.getModificationTime());
    }
    String listing = files.toString();
    return listing.isEmpty() ? "" : UUID.nameUUIDFromBytes(listing.getBytes(UTF_8)).toString();
  }

  @Override
  public @Nullable Long version() {
    return null;
  }

  @Override
  public void requireShape() throws IOException {
    String[] files =
        dataFiles().stream().map(file -> file.getPath().toString()).toArray(String[]::new);
    StructType found;
    try {
      found = reader().option("mergeSchema", true).parquet(files).schema();
    } catch (Exception e) {
      throw location
          .refusal(
              "its files are damaged, or differ in their columns.\n"
                  + "Name another table with --target.")
          .because(e);
    }
    // The folders give the date, and so the files need not.
    List<StructField> fields = new ArrayList<>(List.of(found.fields()));
    fields.removeIf(field -> field.name().equals(shape.partition()));
    fields.add(
        Math.min(shape.schema().fieldIndex(shape.partition()), fields.size()),
        shape.schema().apply(shape.partition()));
    shape.require(DataTypes.createStructType(fields), location.name());
  }

  @Override
  public Dataset<Row> rows() {
    return read(location.table().toString());
  }

  @Override
  public Dataset<Row> rows(Set<String> days) throws IOException {
    Set<String> wanted = days.stream().map(location::dayFolder).collect(toSet());
    return read(
        location.list(location.table()).stream()
            .map(FileStatus::getPath)
            .filter(folder -> wanted.contains(folder.getName()))
            .map(Path::toString)
            .toArray(String[]::new));
  }

  @Override
  public void create(Dataset<Row> rows, Set<String> days, Origin origin) throws IOException {
    ParquetSwap swap = new ParquetSwap(location);
    Store.writer(rows, shape).parquet(swap.incoming().toString());
    swap.commit(fingerprint(), days);
  }

  @Override
  public void apply(Change change, Origin origin) throws IOException {
    if (change.rowsAfter() > 0) {
      create(change.newRows(), change.days(), origin);
      return;
    }
    ParquetSwap swap = new ParquetSwap(location);
    change.newRows().limit(0).write().parquet(swap.incoming().toString());
    for (FileStatus file : location.list(swap.incoming())) {
      if (file.getPath().getName().endsWith(".parquet")) {
        Storage.move(location.files(), file.getPath(), new Path(swap.incoming(), EMPTY));
      }
    }
    swap.commit(fingerprint(), change.days());
  }

  /** The table's data files. Refuses a folder that holds anything else of substance. */
  private List<FileStatus> dataFiles() throws IOException {
    List<FileStatus> files = new ArrayList<>();
    for (FileStatus entry : location.list(location.table())) {
      String name = entry.getPath().getName();
      if (location.isDayFolder(entry)) {
        for (FileStatus file : location.list(entry.getPath())) {
          String inner = file.getPath().getName();
          if (file.isFile() && inner.matches("[^._].*\\.parquet")) {
            files.add(file);
          } else if (!MARKER.matcher(inner).matches()) {
            throw location.foreign(name + "/" + inner);
          }
        }
      } else if (name.equals(EMPTY)) {
        files.add(entry);
      } else if (name.endsWith(".parquet") || name.contains("=")) {
        throw location.refusal(
            "it holds %s, so it is no table partitioned by date.\nName another table with --target."
                .formatted(name));
      } else if (!MARKER.matcher(name).matches()) {
        throw location.foreign(name);
      }
    }
    return files;
  }

  private Dataset<Row> read(String... paths) {
    return reader()
        .schema(shape.schema())
        .option("basePath", location.table().toString())
        .parquet(paths)
        .select(shape.columns());
  }

  private DataFrameReader reader() {
    // Brackets in the table's path are part of its name.
    return location.spark().read().option("__globPaths__", false);
  }
}
