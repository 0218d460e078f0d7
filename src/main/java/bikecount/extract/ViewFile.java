package bikecount.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.spark.sql.functions.expr;

import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.io.Text;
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
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;

/** Opens what a user names as a view: a Delta table, a Parquet file or folder, or a CSV file. */
public final class ViewFile {
  private ViewFile() {}

  /** Refuses one that cannot be read. Takes a session that is on Nantes' clock. */
  public static Dataset<Row> read(Platform platform, String typed, Consumer<String> warnings) {
    String name = Text.withoutSecrets(typed);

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
      return files.exists(new Path(path, "_delta_log"))
          ? platform.spark().read().format("delta").load(path.toString())
          : parquet(platform, path);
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
              rows.withColumn(column.getName(), timeOf(column.getName(), time.isAdjustedToUTC()));
        }
      }
    }
    return rows;
  }

  /** A column of nanoseconds since 1970, as an instant or as a time on no clock in particular. */
  private static Column timeOf(String nanoseconds, boolean isInstant) {
    String micros = "(" + quoted(nanoseconds) + " div 1000)";
    return expr(
        isInstant
            ? "timestamp_micros" + micros
            : "TIMESTAMP_NTZ'1970-01-01 00:00:00' + INTERVAL '0.000001' SECOND * " + micros);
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
