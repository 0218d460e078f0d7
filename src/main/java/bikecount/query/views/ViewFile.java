package bikecount.query.views;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Refusal;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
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
          : ParquetView.read(platform, path);
    } catch (Unreadable e) {
      throw Unreadable.refusal(name, e);
    } catch (Exception e) {
      String problem =
          Text.cause(e) + "\nName a Delta table, a Parquet file or folder, or a CSV file.";
      throw Refusal.within(e).orElseGet(() -> Refusal.ofSource(name, problem).because(e));
    }
  }

  private static boolean isParquet(FileSystem files, Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readNBytes(4), ISO_8859_1).equals("PAR1");
    }
  }
}
