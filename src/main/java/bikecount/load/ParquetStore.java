package bikecount.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import bikecount.model.Counts;
import bikecount.model.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
final class ParquetStore implements Store {
  /** An empty table is this one file, so that readers still find its columns. */
  static final String EMPTY = "empty.parquet";

  private static final Pattern MARKER =
      Pattern.compile(
          "_SUCCESS|_(common_)?metadata|_(started|committed)_.*|\\..*\\.crc|\\.DS_Store|\\.gitkeep|"
              + Pattern.quote(Digests.FILE));

  private final Place place;

  ParquetStore(Place place) {
    this.place = place;
  }

  @Override
  public String stamp() throws IOException {
    String listing =
        dataFiles().stream()
            .map(
                file ->
                    file.getPath().getParent().getName()
                        + "/"
                        + file.getPath().getName()
                        + " "
                        + file.getLen()
                        + " "
                        + file.getModificationTime())
            .collect(joining("\n"));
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
      throw place
          .refusal(
              "its files are damaged, or differ in their columns.\n"
                  + "Name another table with --target.")
          .because(e);
    }
    // The folders give the date, and so the files need not.
    StructField[] stored =
        Stream.of(found.fields())
            .filter(field -> !field.name().equals(Counts.DATE))
            .toArray(StructField[]::new);
    List<StructField> fields = new ArrayList<>(List.of(stored));
    fields.add(
        Math.min(Counts.SCHEMA.fieldIndex(Counts.DATE), stored.length),
        Counts.SCHEMA.apply(Counts.DATE));
    place.requireSchema(DataTypes.createStructType(fields));
  }

  @Override
  public Dataset<Row> rows() {
    return read(place.table().toString());
  }

  @Override
  public Dataset<Row> rows(Set<String> days) throws IOException {
    Set<String> wanted = days.stream().map(Days::folder).collect(toSet());
    return read(
        place.list(place.table()).stream()
            .map(FileStatus::getPath)
            .filter(folder -> wanted.contains(folder.getName()))
            .map(Path::toString)
            .toArray(String[]::new));
  }

  @Override
  public void create(Dataset<Row> rows, Set<String> days, String note) throws IOException {
    ParquetSwap swap = new ParquetSwap(place);
    Store.writer(rows).parquet(swap.incoming().toString());
    swap.commit(days);
  }

  @Override
  public void apply(Changes changes, String note) throws IOException {
    if (changes.rowsAfter() > 0) {
      create(changes.newRows(), changes.days(), note);
      return;
    }
    ParquetSwap swap = new ParquetSwap(place);
    place
        .spark()
        .createDataFrame(List.<Row>of(), Counts.SCHEMA)
        .write()
        .parquet(swap.incoming().toString());
    for (FileStatus file : place.list(swap.incoming())) {
      if (file.getPath().getName().endsWith(".parquet")) {
        Storage.move(place.files(), file.getPath(), new Path(swap.incoming(), EMPTY));
      }
    }
    swap.commit(changes.days());
  }

  /** The table's data files. Refuses a folder that holds anything else of substance. */
  private List<FileStatus> dataFiles() throws IOException {
    List<FileStatus> files = new ArrayList<>();
    for (FileStatus entry : place.list(place.table())) {
      String name = entry.getPath().getName();
      if (Days.isFolder(entry)) {
        for (FileStatus file : place.list(entry.getPath())) {
          String inner = file.getPath().getName();
          if (file.isFile() && inner.matches("[^._].*\\.parquet")) {
            files.add(file);
          } else if (!MARKER.matcher(inner).matches()) {
            throw place.foreign(name + "/" + inner);
          }
        }
      } else if (name.equals(EMPTY)) {
        files.add(entry);
      } else if (name.endsWith(".parquet") || name.contains("=")) {
        throw place.refusal(
            "it holds "
                + name
                + ", so it is no table partitioned by date.\nName another table with --target.");
      } else if (!MARKER.matcher(name).matches()) {
        throw place.foreign(name);
      }
    }
    return files;
  }

  private Dataset<Row> read(String... paths) {
    return reader()
        .schema(Counts.SCHEMA)
        .option("basePath", place.table().toString())
        .parquet(paths)
        .select(Counts.columns());
  }

  private DataFrameReader reader() {
    // Brackets in the table's path are part of its name.
    return place.spark().read().option("__globPaths__", false);
  }
}
