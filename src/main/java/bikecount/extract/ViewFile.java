package bikecount.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.from_utc_timestamp;

import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Export;
import bikecount.model.Refusal;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.util.SerializableConfiguration;

/** Opens what a user names as a view: a Delta table, a Parquet file or folder, or a CSV file. */
public final class ViewFile {
  private ViewFile() {}

  /**
   * Refuses one that cannot be read. It puts the session on UTC, which skips no hour, so that a
   * time without an offset stays as it is written. An instant is moved to what Nantes' clock
   * showed.
   */
  public static Dataset<Row> read(Platform platform, String typed, Consumer<String> warnings) {
    String name = Text.withoutSecrets(typed);
    platform.spark().conf().set("spark.sql.session.timeZone", "UTC");
    try {
      Path path = Storage.resolve(typed, platform.hadoop());
      FileSystem files = Storage.fileSystem(path, platform.hadoop());
      if (!files.exists(path)) {
        throw new Unreadable("there is no such file or folder.\nCheck the path after --view.");
      }
      if (files.getFileStatus(path).isFile() && !isParquet(files, path)) {
        return new CsvView(name, path, new SerializableConfiguration(platform.hadoop()))
            .read(platform.spark(), warnings);
      }
      return onNantesClock(
          files.exists(new Path(path, "_delta_log"))
              ? platform.spark().read().format("delta").load(path.toString())
              : parquet(platform, path));
    } catch (Unreadable e) {
      throw Unreadable.refusal(name, e);
    } catch (Exception e) {
      throw Refusal.within(e)
          .orElseGet(
              () ->
                  Refusal.ofSource(
                          name,
                          Text.cause(e)
                              + "\nName a Delta table, a Parquet file or folder, or a CSV file.")
                      .because(e));
    }
  }

  private static Dataset<Row> parquet(Platform platform, Path path) throws IOException {
    // pandas writes nanoseconds, which Spark takes only as numbers.
    platform.spark().conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    Dataset<Row> rows = Storage.parquetReader(platform.spark()).parquet(path.toString());
    // Unlike Delta, Spark's own readers name their files by URIs.
    Path first = new Path(URI.create(rows.inputFiles()[0]));
    try (ParquetFileReader file =
        ParquetFileReader.open(HadoopInputFile.fromPath(first, platform.hadoop()))) {
      for (Type column : file.getFileMetaData().getSchema().getFields()) {
        if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
            && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS) {
          rows =
              rows.withColumn(
                  column.getName(),
                  expr("timestamp_micros(" + quoted(column.getName()) + " div 1000)")
                      .cast(time.isAdjustedToUTC() ? "timestamp" : "timestamp_ntz"));
        }
      }
    }
    return rows;
  }

  private static Dataset<Row> onNantesClock(Dataset<Row> rows) {
    for (StructField column : rows.schema().fields()) {
      if (column.dataType().equals(DataTypes.TimestampType)) {
        rows =
            rows.withColumn(
                column.name(),
                from_utc_timestamp(col(quoted(column.name())), Export.NANTES.getId()));
      }
    }
    return rows;
  }

  private static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  private static boolean isParquet(FileSystem files, Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readNBytes(4), ISO_8859_1).equals("PAR1");
    }
  }
}
