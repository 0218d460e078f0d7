package bikecount.query.views;

import static org.apache.spark.sql.functions.expr;

import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** A Parquet file or folder as a frame, with every column that any of its files has. */
final class ParquetView {
  /** A column as the first file to have it stores it, and as Spark reads that. */
  private record Stored(Path file, Type type, DataType read) {}

  private ParquetView() {}

  /** Refuses a folder whose files give one column two types. */
  static Dataset<Row> read(Platform platform, Path path) throws IOException {
    SparkSession spark = platform.spark();
    // pandas writes nanoseconds, which Spark takes only as numbers.
    spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    Dataset<Row> rows = Storage.parquetReader(spark).parquet(path.toString());
    Map<MessageType, Path> schemas = fileOfEachSchema(rows.inputFiles(), platform.hadoop());
    if (schemas.size() > 1) {
      requireOneTypeEach(spark, schemas);
      rows = Storage.parquetReader(spark).option("mergeSchema", true).parquet(path.toString());
    }
    Map<String, Column> times = new HashMap<>();
    for (MessageType schema : schemas.keySet()) {
      for (Type column : schema.getFields()) {
        nanosecondsAsTime(column).ifPresent(time -> times.put(column.getName(), time));
      }
    }
    return rows.withColumns(times);
  }

  private static Map<MessageType, Path> fileOfEachSchema(String[] files, Configuration hadoop)
      throws IOException {
    Map<MessageType, Path> schemas = new LinkedHashMap<>();
    for (String uri : new TreeSet<>(List.of(files))) {
      // Unlike Delta, Spark's own readers name their files by URIs.
      Path file = new Path(URI.create(uri));
      ParquetReadOptions options = HadoopReadOptions.builder(hadoop).build();
      try (ParquetFileReader reader =
          ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop), options)) {
        schemas.putIfAbsent(reader.getFileMetaData().getSchema(), file);
      }
    }
    return schemas;
  }

  private static void requireOneTypeEach(SparkSession spark, Map<MessageType, Path> schemas)
      throws Unreadable {
    Map<String, Stored> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Map.Entry<MessageType, Path> schema : schemas.entrySet()) {
      Path file = schema.getValue();
      StructType read = Storage.parquetReader(spark).parquet(file.toString()).schema();
      for (Type type : schema.getKey().getFields()) {
        Stored here = new Stored(file, type, read.apply(type.getName()).dataType());
        Stored first = columns.putIfAbsent(type.getName(), here);
        if (first != null && !typeName(first).equals(typeName(here))) {
          throw new Unreadable(
              "its column %s is %s in %s, and %s in %s.\nWrite the files with one type for it, or name each as a view of its own."
                  .formatted(
                      Text.quoted(type.getName()),
                      typeName(first),
                      first.file().getName(),
                      typeName(here),
                      file.getName()));
        }
      }
    }
  }

  private static String typeName(Stored column) {
    return nanosecondsAsTime(column.type()).isPresent()
        ? "a time in nanoseconds"
        : column.read().simpleString();
  }

  /** Nanoseconds since 1970 become an instant, or a time on no clock in particular. */
  private static Optional<Column> nanosecondsAsTime(Type column) {
    if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
        && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS) {
      String micros = "(" + Text.inBackticks(column.getName()) + " div 1000)";
      String sql =
          time.isAdjustedToUTC()
              ? "timestamp_micros" + micros
              : "TIMESTAMP_NTZ'1970-01-01 00:00:00' + INTERVAL '0.000001' SECOND * " + micros;
      return Optional.of(expr(sql));
    }
    return Optional.empty();
  }
}
