package bikecount.engine;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.DelegateToFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk in pure Java. Without its native library, Hadoop's own starts a chmod, ls or
 * readlink process for each file, and writes a checksum file beside it. Permissions are left to the
 * user's umask.
 */
public final class PlainFileSystem extends LocalFileSystem {
  public PlainFileSystem() {
    super(new Raw());
    setWriteChecksum(false);
    setVerifyChecksum(false);
  }

  /** Past the layer for checksums, which looks at each parent folder again. */
  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    dropChecksum(pathToFile(path));
    FSDataOutputStream counted =
        getRawFileSystem().create(path, overwrite, bufferSize, replication, blockSize, progress);
    // Parquet writes its footers byte by byte, and Hadoop's statistics find the thread for each.
    return new FSDataOutputStream(counted.getWrappedStream(), null);
  }

  /** Another writer's checksum of an old file would fail its next read of the new one. */
  private static void dropChecksum(File file) throws IOException {
    File checksum = new File(file.getParentFile(), "." + file.getName() + ".crc");
    if (checksum.exists()) {
      Files.deleteIfExists(checksum.toPath());
    }
  }

  /** The same, for Hadoop's other interface, through which Delta writes its log. */
  public static final class ForContext extends DelegateToFileSystem {
    public ForContext(URI uri, Configuration hadoop) throws IOException, URISyntaxException {
      super(uri, new Raw(), hadoop, "file", false);
    }

    @Override
    public int getUriDefaultPort() {
      return -1;
    }

    @Override
    public boolean isValidName(String name) {
      return true;
    }
  }

  private static final class Raw extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) {}

    /** Hadoop's own parses the path again for each of its parents. */
    @Override
    public boolean mkdirs(Path path) throws IOException {
      File folder = pathToFile(path);
      return folder.isDirectory() || folder.mkdir() || super.mkdirs(path);
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      File file = pathToFile(path);
      if (!file.exists()) {
        throw new FileNotFoundException("File " + path + " does not exist");
      }
      return new FileStatus(
          file.length(),
          file.isDirectory(),
          1,
          getDefaultBlockSize(path),
          file.lastModified(),
          makeQualified(path));
    }

    /** On Windows, Hadoop's own asks native code whether the folder may be read. */
    @Override
    public FileStatus[] listStatus(Path path) throws IOException {
      FileStatus status = getFileStatus(path);
      if (status.isFile()) {
        return new FileStatus[] {status};
      }
      List<FileStatus> entries = new ArrayList<>();
      try (DirectoryStream<java.nio.file.Path> all =
          Files.newDirectoryStream(pathToFile(path).toPath())) {
        for (java.nio.file.Path entry : all) {
          try {
            entries.add(
                getFileStatus(new Path(path, new Path(null, null, "./" + entry.getFileName()))));
          } catch (FileNotFoundException goneSince) {
            // As in Hadoop's own listing, it is left out.
          }
        }
      }
      return entries.toArray(FileStatus[]::new);
    }

    @Override
    public FileStatus getFileLinkStatus(Path path) throws IOException {
      return getFileStatus(path);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      dropChecksum(pathToFile(to));
      return super.rename(from, to);
    }
  }
}
