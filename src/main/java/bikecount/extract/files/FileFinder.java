package bikecount.extract.files;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/** Finds the files that a path stands for. Spark's own search would skip or misread some names. */
public final class FileFinder {
  private static final Pattern CSV_NAME = Pattern.compile("(?is)(?!\\.).*\\.(csv|tsv|txt)(\\.gz)?");
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  private final Configuration hadoop;
  private final Map<Path, SourceFile.Stored> found = new LinkedHashMap<>();
  private final List<String> skipped = new ArrayList<>();

  public FileFinder(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  /** Adds a file, a folder's CSV files or a glob's matches. A name that exists is never a glob. */
  public void add(String typed) throws IOException {
    Path path = Storage.resolve(typed, hadoop);
    FileSystem files = Storage.fileSystem(path, hadoop);
    String name = Text.withoutSecrets(typed);
    int count = 0;
    if (files.exists(path)) {
      count = add(files, files.getFileStatus(path), name);
    } else if (GLOB.matcher(typed).find()) {
      String here = files.getWorkingDirectory().toUri().getPath() + "/";
      for (FileStatus match : matches(files, path)) {
        Path matched = match.getPath();
        String shown =
            Storage.isLocal(matched)
                ? StringUtils.removeStart(matched.toUri().getPath(), here)
                : Text.withoutSecrets(matched.toString());
        count += isRejects(matched) ? skip(shown) : add(files, match, shown);
      }
    } else {
      throw new Unreadable(
          "there is no such file (looked for "
              + Text.withoutSecrets(path.toString())
              + ").\nName the export with --source.");
    }
    if (count == 0) {
      throw new Unreadable(
          "no CSV file is there.\nName a file, a glob, or a folder of .csv, .tsv or .txt files.");
    }
  }

  /** Each file once, however often it was named. */
  public Map<Path, SourceFile.Stored> found() {
    return found;
  }

  public List<String> skipped() {
    return skipped;
  }

  private int add(FileSystem files, FileStatus status, String name) throws IOException {
    if (!status.isDirectory()) {
      if (Storage.isLocal(status.getPath())
          && !Files.isRegularFile(Storage.local(status.getPath()))) {
        throw new Unreadable("it is a pipe or a device.\nSave it to a file first.");
      }
      found.putIfAbsent(Storage.canonical(status.getPath()), new SourceFile.Stored(name, status));
      return 1;
    }
    int count = 0;
    for (FileStatus entry : Storage.list(files, status.getPath())) {
      String file = entry.getPath().getName();
      String shown = StringUtils.appendIfMissing(name, "/") + file;
      if (entry.isFile() && CSV_NAME.matcher(file).matches() && !isRejects(entry.getPath())) {
        count += add(files, entry, shown);
      } else if (!file.startsWith(".") && !file.equals("_SUCCESS")) {
        skip(shown);
      }
    }
    return count;
  }

  private int skip(String name) {
    skipped.add(name);
    return 0;
  }

  private static boolean isRejects(Path path) {
    return path.getName().endsWith(Storage.REJECTS_SUFFIX);
  }

  /** Matches as a shell does, a name at a time: Hadoop's own globber fails on a colon. */
  private static List<FileStatus> matches(FileSystem files, Path glob) throws IOException {
    if (files.exists(glob)) {
      return List.of(files.getFileStatus(glob));
    }
    GlobPattern pattern = new GlobPattern(glob.getName());
    List<FileStatus> matches = new ArrayList<>();
    for (FileStatus parent : matches(files, glob.getParent())) {
      for (FileStatus entry :
          parent.isFile() ? List.<FileStatus>of() : Storage.list(files, parent.getPath())) {
        String name = entry.getPath().getName();
        if (pattern.matches(name) && (!name.startsWith(".") || glob.getName().startsWith("."))) {
          matches.add(entry);
        }
      }
    }
    return matches;
  }
}
