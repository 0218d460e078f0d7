package bikecount.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Replaces a file so that a reader finds the old text or the new, even if the run is killed. */
public final class WholeFile {
  private WholeFile() {}

  public static void replace(Path named, String text, Configuration hadoop) throws IOException {
    FileSystem files = Storage.fileSystem(named, hadoop);
    if (files.exists(named) && files.getFileStatus(named).isDirectory()) {
      throw new IOException("it is a folder");
    }
    // A pipe has no old text, and an object store shows a new object only when it is complete.
    if (isPipe(named) || files.hasPathCapability(named, CommonPathCapabilities.ABORTABLE_STREAM)) {
      write(files, named, text);
      return;
    }
    Path file = Storage.canonical(named);
    Path draft = Storage.child(file.getParent(), ".bike-count-" + UUID.randomUUID() + ".tmp");
    try {
      if (writeDraft(files, draft, file, text)) {
        rename(files, draft, file);
      } else {
        write(files, file, text);
      }
    } finally {
      files.delete(draft, false);
    }
  }

  private static void rename(FileSystem files, Path draft, Path file) throws IOException {
    if (Storage.isLocal(file)) {
      Storage.move(files, draft, file);
      return;
    }
    try {
      FileContext.getFileContext(file.toUri(), files.getConf())
          .rename(draft, file, Options.Rename.OVERWRITE);
    } catch (UnsupportedFileSystemException noRenameInOneStep) {
      Storage.move(files, draft, file);
    }
  }

  /**
   * False if the user may make no draft, or none with the old file's owner and group. The file is
   * then written in place. A full disk is a failure, which leaves the old file as it is.
   */
  private static boolean writeDraft(FileSystem files, Path draft, Path file, String text)
      throws IOException {
    try {
      files.create(draft).close();
    } catch (IOException refused) {
      Storage.throwIfFull(refused);
      return false;
    }
    boolean likeTheOld = !Storage.isLocal(file) || !files.exists(file) || copyOwner(file, draft);
    if (likeTheOld) {
      write(files, draft, text);
    }
    return likeTheOld;
  }

  private static boolean copyOwner(Path file, Path draft) {
    PosixFileAttributeView copy =
        Files.getFileAttributeView(Storage.local(draft), PosixFileAttributeView.class);
    try {
      if (copy != null) {
        PosixFileAttributes old =
            Files.readAttributes(Storage.local(file), PosixFileAttributes.class);
        copy.setGroup(old.group());
        copy.setOwner(old.owner());
        copy.setPermissions(old.permissions());
      }
      return true;
    } catch (IOException refused) {
      return false;
    }
  }

  private static boolean isPipe(Path file) {
    return Storage.isLocal(file)
        && Files.exists(Storage.local(file))
        && !Files.isRegularFile(Storage.local(file));
  }

  /** On a local disk, Hadoop would set the file's permissions anew. */
  private static void write(FileSystem files, Path file, String text) throws IOException {
    try (OutputStream out =
        Storage.isLocal(file)
            ? Files.newOutputStream(Storage.local(file))
            : files.create(file, true)) {
      out.write(text.getBytes(UTF_8));
    }
  }
}
