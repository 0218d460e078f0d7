package bikecount.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;

/** The class-data archive beside a jar, from which Java loads Spark's classes ready-made. */
record ClassArchive(Path jar) {
  /**
   * Java ignores an archive of another jar or another Java, and would say so on standard output.
   */
  private static final String SILENT = "-Xlog:disable";

  /** Moved to another address, all of the archive would be read and copied. */
  private static final String IN_PLACE = "-XX:ArchiveRelocationMode=0";

  List<String> flagsToUse() {
    return isTrusted()
        ? List.of(
            SILENT, "-XX:+UnlockDiagnosticVMOptions", IN_PLACE, "-XX:SharedArchiveFile=" + file())
        : List.of();
  }

  List<String> flagsToMake() {
    return Files.isWritable(jar.getParent())
        ? List.of(
            SILENT,
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ArchiveClassesAtExit=" + draft())
        : List.of();
  }

  /** Puts the archive of a run with this exit code in place, in one step. Gives the final code. */
  int keep(int code) {
    try {
      if (code != 0) {
        Files.deleteIfExists(draft());
      }
      Files.move(draft(), file(), StandardCopyOption.ATOMIC_MOVE);
      System.out.println(
          "Wrote "
              + file()
              + (isTrusted()
                  ? "."
                  : ", which is used only if Unix permissions keep other users from writing to"
                      + " it."));
      return 0;
    } catch (IOException e) {
      System.err.println(
          "Could not write "
              + file()
              + ". The job works without it, and starts slower.\n"
              + "Check that you may write to that folder.");
      return 1;
    }
  }

  /** An archive is code, so none is taken that another user could have put there. */
  private boolean isTrusted() {
    try {
      for (Path path : List.of(jar.getParent(), file())) {
        PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class);
        String owner = found.owner().getName();
        boolean ownGroup = found.group().getName().equals(owner) && !owner.equals("root");
        if (!(owner.equals("root")
                || owner.equals(System.getProperty("user.name"))
                || found.owner().equals(Files.getOwner(jar)))
            || found.permissions().contains(PosixFilePermission.OTHERS_WRITE)
            || (found.permissions().contains(PosixFilePermission.GROUP_WRITE) && !ownGroup)) {
          return false;
        }
      }
      return true;
    } catch (IOException | UnsupportedOperationException absentOrUnknown) {
      return false;
    }
  }

  private Path file() {
    return Path.of(jar.toString().replaceFirst("\\.jar$", ".jsa"));
  }

  private Path draft() {
    return Path.of(file() + "." + ProcessHandle.current().pid());
  }
}
