package bikecount.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;

/** File operations that behave alike on a local disk, HDFS and S3. */
public final class Storage {

  private static final Pattern HAS_SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/");

  private static final Pattern LITTER =
      Pattern.compile(
          "(?is)desktop\\.ini|(eh)?thumbs(_vista)?\\.db(:encryptable)?|\\.DS_Store|\\._.*|__MACOSX|Icon\r"
              + "|\\.directory|\\.localized|\\.AppleDouble|\\.Trash(es|-\\d+)?|\\.Spotlight-V100|\\.fseventsd|\\$RECYCLE\\.BIN|@eaDir|~\\$.*|\\.~lock\\..*#|~.*\\.tmp|.*:Zone\\.Identifier");

  /**
   * Java tells a full disk only by the system's words, here for Unix and Windows in English and
   * French, and for HDFS.
   */
  private static final Pattern NO_SPACE =
      Pattern.compile(
          "No space left|Aucun espace disponible|(?i:disk quota exceeded|débordement du quota)|not"
              + " enough space|Espace insuffisant|QuotaExceededException");

  private Storage() {}

  /** Whether a file manager or an office program leaves a file of this name wherever it goes. */
  public static boolean isLitter(String name) {
    return LITTER.matcher(name).matches();
  }

  /** The absolute path for what a user typed. A colon is part of a name unless a slash follows. */
  public static Path resolve(String typed, Configuration hadoop) throws IOException {
    // Hadoop would take it for a folder on the current drive.
    if (Path.WINDOWS && typed.matches("(?s)[\\\\/]{2}.*")) {
      throw new IOException("a network share needs a drive letter");
    }
    String name = typed.isEmpty() ? "." : typed;
    Path path = HAS_SCHEME.matcher(name).lookingAt() ? new Path(name) : new Path(null, null, name);
    return path.getFileSystem(hadoop).makeQualified(path);
  }

  /** A failure of storage in a few words. A store's own text goes on with ids that help nobody. */
  public static String cause(Exception failure) {
    String message = StringUtils.substringBefore(String.valueOf(failure.getMessage()), "\n");
    if (failure instanceof AccessDeniedException denied) {
      return "access to " + denied.getFile() + " is denied";
    }
    return failure.getClass().getSimpleName().equals("UnknownStoreException")
        ? "there is no such bucket"
        : failure.getClass().getSimpleName() + ": " + message;
  }

  /**
   * A full disk is no mistake of the user's, and a later run may well succeed. So it must not
   * become a refusal, which tells a scheduler not to try again.
   */
  public static void throwIfFull(Exception failure) {
    if (NO_SPACE.matcher(ExceptionUtils.getRootCauseMessage(failure)).find()) {
      throw new UncheckedIOException(
          failure instanceof IOException io ? io : new IOException(failure));
    }
  }

  public static Path child(Path folder, String name) {
    return new Path(folder, new Path(null, null, "./" + name));
  }

  /** The path's file system, without the layer that keeps a checksum file beside each file. */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
  }

  /**
   * Takes brackets in a path for part of its name. Spark has only an internal option for that.
   * Unasked, Parquet checks no checksum, and reads a damaged byte as another count.
   */
  public static DataFrameReader parquetReader(SparkSession spark) {
    return spark
        .read()
        .option("__globPaths__", false)
        .option("parquet.page.verify-checksum.enabled", true);
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public static java.nio.file.Path local(Path path) {
    return new File(path.toUri().getPath()).toPath();
  }

  /** Follows symbolic links, so that two names for one place compare as equal. */
  public static Path canonical(Path path) throws IOException {
    return isLocal(path)
        ? new Path("file", null, local(path).toFile().getCanonicalFile().toURI().getPath())
        : path;
  }

  /** What a folder holds, by name; nothing if there is no such folder. */
  public static List<FileStatus> list(FileSystem files, Path folder) throws IOException {
    try {
      return (isLocal(folder) ? listLocal(folder) : Stream.of(files.listStatus(folder)))
          .sorted()
          .toList();
    } catch (FileNotFoundException | NoSuchFileException | NotDirectoryException absent) {
      return List.of();
    }
  }

  /** Hadoop's listing leaves out a link that leads nowhere. Here it is a status with a symlink. */
  private static Stream<FileStatus> listLocal(Path folder) throws IOException {
    Stream.Builder<FileStatus> found = Stream.builder();
    try (DirectoryStream<java.nio.file.Path> entries = Files.newDirectoryStream(local(folder))) {
      for (java.nio.file.Path entry : entries) {
        Path path = child(folder, entry.getFileName().toString());
        try {
          BasicFileAttributes file = Files.readAttributes(entry, BasicFileAttributes.class);
          found.add(
              new FileStatus(
                  file.size(), file.isDirectory(), 1, 0, file.lastModifiedTime().toMillis(), path));
        } catch (FileSystemException e) {
          if (Files.isSymbolicLink(entry)) {
            found.add(new FileStatus(0, false, 1, 0, 0, 0, null, null, null, path, path));
          } else if (!(e instanceof NoSuchFileException)) {
            throw e;
          }
        }
      }
    }
    return found.build();
  }

  public static String read(FileSystem files, Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Whether a file is there and ends as Parquet does. Fails on one that may not be read. */
  public static boolean isWholeParquet(FileSystem files, Path file) throws IOException {
    byte[] end = new byte[4];
    long size = files.exists(file) ? files.getFileStatus(file).getLen() : 0;
    if (size >= end.length) {
      try (FSDataInputStream in = files.open(file)) {
        in.readFully(size - end.length, end);
      }
    }
    return new String(end, ISO_8859_1).startsWith("PAR");
  }

  /** Writes a small file, which is then either whole or absent. */
  public static void write(FileSystem files, Path file, String text) throws IOException {
    Path draft = file.suffix(".tmp");
    try (OutputStream out = files.create(draft, true)) {
      out.write(text.getBytes(UTF_8));
    }
    move(files, draft, file);
  }

  /** Moves a file over another, or a folder to a free name. On a local disk it is one step. */
  public static void move(FileSystem files, Path from, Path to) throws IOException {
    if (isLocal(from)) {
      Files.move(local(from), local(to), StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    files.delete(to, false);
    if (!files.rename(from, to)) {
      throw new IOException("Could not move " + from + " to " + to);
    }
  }

  /** Removes a data file, and the checksum that Hadoop may have kept beside it. */
  public static void deleteWithChecksum(FileSystem files, Path file) throws IOException {
    delete(files, file);
    delete(files, child(file.getParent(), "." + file.getName() + ".crc"));
  }

  /** Removes a file or a folder with all that it holds, and fails if anything stays. */
  public static void delete(FileSystem files, Path path) throws IOException {
    if (!files.delete(path, true) && files.exists(path)) {
      throw new IOException("Could not delete " + path);
    }
  }
}
