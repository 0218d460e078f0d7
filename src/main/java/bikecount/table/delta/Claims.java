package bikecount.table.delta;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import bikecount.io.Storage;
import bikecount.table.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.crypto.DecryptionPropertiesFactory;
import org.apache.parquet.crypto.EncryptionPropertiesFactory;
import org.apache.parquet.crypto.FileDecryptionProperties;
import org.apache.parquet.crypto.FileEncryptionProperties;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Records each data file in the work folder before a task creates it, so that recovery can prove
 * which files are a killed run's own.
 *
 * <p>Delta picks random names and tells them only when it commits. Parquet's question of how to
 * encrypt a file is the one public hook that is given the name beforehand. The answer is: not.
 */
public final class Claims implements EncryptionPropertiesFactory, DecryptionPropertiesFactory {
  private static final String HOOK = EncryptionPropertiesFactory.CRYPTO_FACTORY_CLASS_PROPERTY_NAME;
  private static final String TABLE = "bikecount.claims.table";
  private static final String FOLDER = "bikecount.claims.folder";

  /** The settings for a write. A site that does encrypt keeps its hook, and gets no claims. */
  static Map<String, String> settings(Location location) {
    SparkSession spark = location.spark();
    if (spark.conf().getAll().contains(HOOK)
        || spark.sparkContext().hadoopConfiguration().get(HOOK) != null) {
      return Map.of();
    }
    return Map.of(
        HOOK,
        Claims.class.getName(),
        TABLE,
        encode(location.table().toUri().getPath() + "/"),
        FOLDER,
        encode(folder(location).toString()));
  }

  static Path folder(Location location) {
    return new Path(location.work(), "claims");
  }

  /** The claimed files, as paths within the table. */
  static Set<String> read(Location location) throws IOException {
    return location.list(folder(location)).stream()
        .map(claim -> URLDecoder.decode(claim.getPath().getName(), UTF_8))
        .collect(toCollection(HashSet::new));
  }

  @Override
  public @Nullable FileEncryptionProperties getFileEncryptionProperties(
      Configuration hadoop, Path file, WriteSupport.WriteContext context) {
    String table = URLDecoder.decode(hadoop.get(TABLE), UTF_8);
    String path = file.toUri().getPath();
    if (path.startsWith(table) && !path.startsWith(table + "_delta_log/")) {
      Path claim =
          new Path(
              URLDecoder.decode(hadoop.get(FOLDER), UTF_8)
                  + "/"
                  + encode(path.substring(table.length())));
      try {
        create(claim, hadoop);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return null;
  }

  @Override
  public @Nullable FileDecryptionProperties getFileDecryptionProperties(
      Configuration hadoop, Path file) {
    return null;
  }

  /** On a local disk, Hadoop's way there costs more than the file. */
  private static void create(Path claim, Configuration hadoop) throws IOException {
    if (Storage.isLocal(claim) && Files.isDirectory(Storage.local(claim).resolveSibling("."))) {
      Files.newOutputStream(Storage.local(claim)).close();
    } else {
      Storage.fileSystem(claim, hadoop).create(claim).close();
    }
  }

  /** Leaves no slash for a file's name, and no variable for Hadoop to expand in a setting. */
  private static String encode(String path) {
    return URLEncoder.encode(path, UTF_8);
  }
}
