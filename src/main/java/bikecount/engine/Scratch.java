package bikecount.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/**
 * One temporary folder for all that Spark and its libraries spill. It goes at exit, or after a kill
 * with the next run, which knows an abandoned folder by its free lock.
 */
final class Scratch {
  private static final String PREFIX = "bike-count-scratch-";
  private static final String LOCK = "lock";

  private Scratch() {}

  static void open() {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    try {
      Path folder = Files.createTempDirectory(temporary, PREFIX);
      sweep(temporary, Files.getOwner(folder));
      FileChannel lock =
          FileChannel.open(
              folder.resolve("new"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      lock.lock();
      Files.move(folder.resolve("new"), folder.resolve(LOCK));
      System.setProperty("java.io.tmpdir", folder.toString());
      Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder, lock)));
    } catch (IOException e) {
      System.err.println(
          "Warning: cannot write to " + temporary + ". Name another folder with -Djava.io.tmpdir.");
    }
  }

  private static void sweep(Path temporary, UserPrincipal user) throws IOException {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(temporary, PREFIX + "*")) {
      for (Path folder : folders) {
        if (!Files.isSymbolicLink(folder) && isAbandoned(folder, user)) {
          FileUtils.deleteQuietly(folder.toFile());
        }
      }
    }
  }

  private static boolean isAbandoned(Path folder, UserPrincipal user) {
    try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      return Files.getOwner(folder).equals(user) && lock.tryLock() != null;
    } catch (IOException notOurs) {
      return false;
    }
  }

  /**
   * Windows cannot delete a library that is loaded. The lock's file then stays, for the next run.
   */
  private static void remove(Path folder, FileChannel lock) {
    boolean emptied = true;
    for (File entry : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      emptied &= entry.getName().equals(LOCK) || FileUtils.deleteQuietly(entry) || !entry.exists();
    }
    IOUtils.closeQuietly(lock);
    if (emptied) {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}
