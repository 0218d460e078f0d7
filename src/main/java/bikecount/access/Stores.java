package bikecount.access;

import bikecount.model.Format;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Store;
import bikecount.table.delta.DeltaFolder;
import bikecount.table.delta.DeltaStore;
import bikecount.table.parquet.ParquetStore;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;

/** Tells the format of what is at a location. Nothing after the opening asks again. */
final class Stores {
  private Stores() {}

  /** Refuses a table that has none of these formats. A new table gets the first. */
  static Store at(Location location, List<Format> formats) throws IOException {
    FileSystem files = location.files();
    if (files.exists(location.table()) && files.getFileStatus(location.table()).isFile()) {
      throw location.refusal("it is a file, and a table is a folder.\nName a new or empty folder.");
    }
    Format found = formats.get(0);
    if (new DeltaFolder(location).exists()) {
      found = Format.DELTA;
    } else if (isParquet(location)) {
      found = Format.PARQUET;
    }
    if (!formats.contains(found)) {
      throw location.refusal(
          "it is a %s table, not %s.\nName another table, or keep to its format."
              .formatted(found.title(), formats.get(0).title()));
    }
    if (found == Format.PARQUET) {
      return new ParquetStore(location);
    }
    if (Stores.class.getResource("/io/delta/tables/DeltaTable.class") == null) {
      throw location.refusal(
          "Delta Lake is not on Spark's class path.\nAdd %s to spark-submit, or use --format parquet."
              .formatted(deltaFor(location.spark().version())));
    }
    return new DeltaStore(location);
  }

  /** Only the manifest of a Parquet table lists files, and it outlives their loss. */
  private static boolean isParquet(Location location) throws IOException {
    return Manifest.read(location).map(Manifest::files).isPresent()
        || !new ParquetStore(location).state().fingerprint().isEmpty();
  }

  private static String deltaFor(String sparkVersion) {
    if (sparkVersion.matches("3\\.5\\.[0-2]")) {
      return "--packages io.delta:delta-spark_2.12:3.2.0";
    }
    if (sparkVersion.startsWith("3.")) {
      return "--jars jars/delta-spark_2.12-3.3.3.jar,jars/delta-storage-3.3.3.jar or --packages"
          + " io.delta:delta-spark_2.12:3.3.3";
    }
    if (sparkVersion.startsWith("4.0.")) {
      return "--packages io.delta:delta-spark_2.13:4.0.1";
    }
    return sparkVersion.startsWith("4.2.")
        ? "--packages io.delta:delta-spark_4.2_2.13:4.4.1"
        : "the Delta jars for Spark " + sparkVersion;
  }
}
