package bikecount.extract.files;

import bikecount.io.Storage;
import bikecount.model.Unreadable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkFiles;

/** A file to read, in a form that travels to an executor. */
public sealed interface SourceFile extends Serializable {
  /** The name that the user knows it by, free of secrets. */
  String name();

  InputStream open(Configuration hadoop) throws IOException;

  /** A file that the driver and the executors all reach. */
  record Stored(String name, Path path, long length, long modified) implements SourceFile {
    Stored(String name, FileStatus status) {
      this(name, status.getPath(), status.getLen(), status.getModificationTime());
    }

    @Override
    public InputStream open(Configuration hadoop) throws IOException {
      FileSystem files = Storage.fileSystem(path, hadoop);
      // Spark reads a file again after it loses an executor, and must find the same rows.
      FileStatus now = files.getFileStatus(path);
      if (now.getLen() != length || now.getModificationTime() != modified) {
        throw new Unreadable("it changed while it was being read.\nRun again when it is complete.");
      }
      return files.open(path);
    }
  }

  /** A download, of which Spark hands a copy to each executor. */
  record Shipped(String name, String fileName) implements SourceFile {
    @Override
    public InputStream open(Configuration hadoop) throws IOException {
      return new FileInputStream(SparkFiles.get(fileName));
    }
  }
}
