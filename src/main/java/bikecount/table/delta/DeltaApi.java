package bikecount.table.delta;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.not;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.table.DataFile;
import bikecount.table.Days;
import bikecount.table.Location;
import bikecount.table.Snapshot;
import io.delta.tables.DeltaTable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A table as Delta's public API shows it, which takes Spark, and is right about any table. */
record DeltaApi(Location location) {
  /** From Delta 4.1 on, this refuses a version by its age. The job checks its files instead. */
  private static final String AGE_CHECK =
      "spark.databricks.delta.vacuum.enforceTimeTravelWithinDeletedFileRetentionDuration";

  /** Near enough for a file's size, which only decides how many days are printed at a time. */
  private static final int BYTES_FOR_A_ROW = 30;

  DeltaTable table() {
    return DeltaTable.forPath(spark(), location.table().toString());
  }

  Dataset<Row> rows(long version) {
    return spark()
        .read()
        .format("delta")
        .option("versionAsOf", version)
        .load(location.table().toString());
  }

  /** The latest version's. */
  Action.Metadata metadata() {
    DeltaTable table = table();
    Row detail = table.detail().select("description", "partitionColumns", "properties").head();
    return new Action.Metadata(
        detail.getString(0), table.toDF().schema().json(), detail.getList(1), detail.getJavaMap(2));
  }

  /** The latest version's, without its features. */
  Action.Protocol protocol() {
    Row detail = table().detail().select("minReaderVersion", "minWriterVersion").head();
    return new Action.Protocol(detail.getInt(0), detail.getInt(1), List.of(), List.of());
  }

  /**
   * The data files of a version, where the log has them. Unlike Spark, Delta gives no URIs here.
   */
  List<Path> files(long version) {
    return Stream.of(rows(version).inputFiles()).map(Path::new).toList();
  }

  /** Reads every row, since Delta tells neither a file's date nor which of its rows count. */
  Snapshot snapshot(long version) throws IOException {
    requirePartitions(metadata().partitionColumns());
    List<DataFile> damaged = new ArrayList<>();
    for (Path file : files(version)) {
      if (!Storage.isWholeParquet(Storage.fileSystem(file, location.platform().hadoop()), file)) {
        String folder = file.getParent().getName();
        if (!location.isDayFolder(folder)) {
          throw new FileNotFoundException(file + " is missing or cut short");
        }
        damaged.add(new DataFile(location.nameOf(file), location.dayOf(folder), 0, ""));
      }
    }
    Column date = col(location.partition());
    Dataset<Row> rows = rows(version);
    List<DataFile> files =
        rows
            .filter(not(Days.among(date, damaged.stream().map(DataFile::day).collect(toSet()))))
            .select(input_file_name().as("file"), Days.of(date).as("day"))
            .groupBy("file", "day")
            .count()
            .collectAsList()
            .stream()
            // With the version in it, no file passes for the same as in another version.
            .map(
                file ->
                    new DataFile(
                        file.getString(0),
                        file.getString(1),
                        BYTES_FOR_A_ROW * file.getLong(2),
                        "" + version))
            .toList();
    return snapshot(version, rows.schema(), files, damaged);
  }

  /** A snapshot of these files, whose rows Delta reads. It cannot read a part of a damaged day. */
  Snapshot snapshot(long version, StructType schema, List<DataFile> files, List<DataFile> damaged) {
    Snapshot.Reader reader =
        (shape, wanted) -> {
          Set<String> days = wanted.stream().map(DataFile::day).collect(toCollection(HashSet::new));
          damaged.forEach(file -> days.remove(file.day()));
          return rows(version).filter(Days.among(shape.date(), days));
        };
    return new Snapshot(location, schema, files, damaged, reader);
  }

  void requirePartitions(List<String> columns) {
    if (!columns.equals(List.of(location.partition()))) {
      throw location.refusal(
          "it is partitioned by (%s), not by (%s).\nName another table."
              .formatted(String.join(", ", columns), location.partition()));
    }
  }

  /** How Spark SQL names the table in this folder. */
  static String sqlName(Path folder) {
    return "delta." + Text.inBackticks(folder.toString());
  }

  private SparkSession spark() {
    location.spark().conf().set(AGE_CHECK, "false");
    return location.spark();
  }
}
