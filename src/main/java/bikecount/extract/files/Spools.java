package bikecount.extract.files;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.spark.SparkFiles;

/** Temporary files, for what cannot be read in place: downloads, pipes and zip archives. */
final class Spools {
  private Spools() {}

  static File empty() throws IOException {
    File spool =
        Files.createTempFile(FileUtils.getTempDirectory().toPath(), "bike-count-", ".source")
            .toFile();
    // Any later task of the session may fetch an added file, so it stays until the JVM ends.
    spool.deleteOnExit();
    return spool;
  }

  static File of(InputStream in) throws IOException {
    File spool = empty();
    try (in;
        OutputStream out = new FileOutputStream(spool)) {
      // Not transferTo, which may ask a pipe for its position.
      IOUtils.copyLarge(in, out);
    }
    return spool;
  }

  /** The spool itself, or on another machine the copy that Spark has fetched. */
  static File here(File spool) {
    return spool.exists() ? spool : new File(SparkFiles.get(spool.getName()));
  }
}
