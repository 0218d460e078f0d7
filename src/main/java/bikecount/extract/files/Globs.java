package bikecount.extract.files;

import bikecount.io.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/** Matches as a shell does, a name at a time: Hadoop's own globber fails on a colon. */
final class Globs {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private Globs() {}

  static boolean isGlob(String typed) {
    return WILDCARD.matcher(typed).find();
  }

  /** A link that leads nowhere matches wherever a folder or a file in its place might have. */
  static List<FileStatus> matches(FileSystem files, Path glob) throws IOException {
    if (files.exists(glob)) {
      return List.of(files.getFileStatus(glob));
    }
    GlobPattern pattern = new GlobPattern(glob.getName());
    List<FileStatus> matches = new ArrayList<>();
    for (FileStatus parent :
        glob.isRoot() ? List.<FileStatus>of() : matches(files, glob.getParent())) {
      if (parent.isSymlink()) {
        matches.add(parent);
      }
      for (FileStatus entry :
          parent.isDirectory() ? Storage.list(files, parent.getPath()) : List.<FileStatus>of()) {
        String name = entry.getPath().getName();
        if (pattern.matches(name)
            && !Storage.isLitter(name)
            && (!name.startsWith(".") || glob.getName().startsWith("."))) {
          matches.add(entry);
        }
      }
    }
    return matches;
  }
}
