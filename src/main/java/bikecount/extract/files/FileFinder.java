package bikecount.extract.files;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Refusal;
import bikecount.model.Unreadable;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Finds the files that a source stands for. Spark's own search would skip or misread some names.
 */
public final class FileFinder {
  private final String option;
  private final Configuration hadoop;
  private final Consumer<String> progress;
  private final List<FoundFile> found = new ArrayList<>();
  private final Set<Path> paths = new HashSet<>();
  private final List<java.nio.file.Path> spooled = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final Map<String, Integer> urlsByName = new HashMap<>();

  /** Takes the option by which the user names these files, for its messages. */
  public FileFinder(String option, Configuration hadoop, Consumer<String> progress) {
    this.option = option;
    this.hadoop = hadoop;
    this.progress = progress;
  }

  public static boolean isDownload(String typed) {
    return Download.isUrl(Portal.resolve(typed));
  }

  /** Adds a file, a pipe, a URL, or the files of a folder, a glob or an archive. */
  public void add(String typed) {

    String name = nameOf(typed);
    try {
      int count;
      if (isDownload(typed)) {
        File download = Spools.empty();
        Download.fetch(Portal.resolve(typed), download.toPath(), progress);
        count = addSpooled(download, name);
      } else if (typed.equals("-")) {
        count = addSpooled(Spools.of(System.in), name);
      } else {
        count = addPath(typed, name);
      }
      if (count == 0) {
        throw new Unreadable(
            "no CSV file is there.\n"
                + "Name a file, a glob, or a folder or zip archive of .csv, .tsv or .txt files.");
      }
    } catch (Unreadable | ZipException | EOFException e) {
      throw Unreadable.refusal(name, e);
    } catch (IOException | IllegalArgumentException e) {
      Storage.throwIfFull(e);
      throw Refusal.ofSource(
              name, Storage.cause(e) + ".\nCheck the path, and that you may read it.")
          .because(e);
    }
  }

  /** Each file once, however often it was named. */
  public List<FoundFile> files() {
    return found;
  }

  public Set<Path> paths() {
    return paths;
  }

  /** The temporary files that the executors need. */
  public List<java.nio.file.Path> spooled() {
    return spooled;
  }

  public List<String> skipped() {
    return skipped;
  }

  /** Two URLs may differ only in the parts that are not shown, so the later one gets a number. */
  private String nameOf(String typed) {
    if (!Download.isUrl(typed)) {
      return typed.equals("-") ? "standard input" : Text.withoutSecrets(typed);
    }
    String name = Text.nameOfUrl(typed);
    int number = urlsByName.merge(name, 1, Integer::sum);
    return number == 1 ? name : name + " (" + number + ")";
  }

  /** Returns, as the other methods do, how many files it found. A name that exists is no glob. */
  private int addPath(String typed, String name) throws IOException {
    Path path = Storage.resolve(typed, hadoop);
    FileSystem files = Storage.fileSystem(path, hadoop);
    if (files.exists(path)) {
      FileStatus status = files.getFileStatus(path);
      return isPipe(status)
          ? addSpooled(Spools.of(new FileInputStream(Storage.local(path).toFile())), name)
          : addEntry(files, status, name);
    }
    if (!Globs.isGlob(typed)) {
      throw new Unreadable(
          "there is no such file (looked for %s).\nName the file with %s."
              .formatted(Text.withoutSecrets(path.toString()), option));
    }
    String here = files.getWorkingDirectory().toUri().getPath() + "/";
    int count = 0;
    for (FileStatus match : Globs.matches(files, path)) {
      Path matched = match.getPath();
      String shown =
          Storage.isLocal(matched)
              ? matched.toUri().getPath().replaceFirst("^" + Pattern.quote(here), "")
              : Text.withoutSecrets(matched.toString());
      if (FileNames.isOwnCsv(shown)) {
        skipped.add(shown);
      } else if (!FileNames.isOwnJson(shown)) {
        count += addEntry(files, match, shown);
      }
    }
    return count;
  }

  private int addEntry(FileSystem files, FileStatus status, String name) throws IOException {
    if (status.isSymlink()) {
      throw Refusal.ofSource(
          name,
          "it is a link that leads nowhere, so its rows would pass for deleted.\n"
              + "Mend the link, or remove it.");
    }
    if (!status.isDirectory()) {
      return addFile(files, status, name);
    }
    int count = 0;
    for (FileStatus entry : Storage.list(files, status.getPath())) {
      String file = entry.getPath().getName();
      String shown = name.replaceFirst("/?\\z", "/") + file;
      if (FileNames.isHidden(file)) {
        continue;
      }
      boolean readable = entry.isFile() && (FileNames.isCsv(file) || FileNames.isZip(file));
      if (readable || entry.isSymlink()) {
        count += addEntry(files, entry, shown);
      } else {
        skipped.add(shown);
      }
    }
    return count;
  }

  private int addFile(FileSystem files, FileStatus status, String name) throws IOException {
    Path path = status.getPath();
    if (!paths.add(Storage.canonical(path))) {
      return 1;
    }
    try {
      if (isPipe(status)) {
        throw new Unreadable(
            "it is a pipe or a device.\nName it with a " + option + " of its own.");
      }
      String identity = FoundFile.Stored.identity(files, path);
      if (Archives.isZip(files.open(path))) {
        return addSpooled(Spools.of(files.open(path)), name);
      }
      found.add(
          new FoundFile.Stored(
              name,
              Archives.textSize(files.open(path), status.getLen(), Archives.MAX_BYTES),
              path,
              identity));
      return 1;
    } catch (IOException e) {
      Storage.throwIfFull(e);
      throw Unreadable.refusal(name, e);
    }
  }

  private int addSpooled(File spool, String name) throws IOException {
    spooled.add(spool.toPath());
    if (Archives.isZip(new FileInputStream(spool))) {
      return addZip(spool, name);
    }
    long size = Archives.textSize(new FileInputStream(spool), spool.length(), Archives.MAX_BYTES);
    found.add(new FoundFile.Spooled(name, size, spool));
    return 1;
  }

  private int addZip(File spool, String name) throws IOException {
    SortedMap<String, Long> entries = Archives.entries(spool);
    entries.keySet().removeIf(FileNames::isHiddenEntry);
    // A folder that was packed whole is the archive's own, and no subfolder.
    String folder =
        StringUtils.getCommonPrefix(entries.keySet().toArray(String[]::new))
            .replaceFirst("[^/\\\\]*\\z", "");
    long left = Archives.MAX_BYTES;
    int count = 0;
    for (Map.Entry<String, Long> entry : entries.entrySet()) {
      String shown = name + "/" + entry.getKey();
      boolean inSubfolder =
          StringUtils.containsAny(entry.getKey().substring(folder.length()), "/\\");
      if (FileNames.isCsv(entry.getKey()) && !inSubfolder) {
        long size = Archives.requireWithin(entry.getValue(), left);
        size = Archives.textSize(Archives.open(spool, entry.getKey()), size, left);
        left -= size;
        found.add(new FoundFile.Zipped(shown, size, spool, entry.getKey()));
        count++;
      } else {
        skipped.add(shown);
      }
    }
    if (count == 0) {
      skipped.add(name);
    }
    return count;
  }

  private static boolean isPipe(FileStatus file) {
    return !file.isDirectory()
        && Storage.isLocal(file.getPath())
        && !Files.isRegularFile(Storage.local(file.getPath()));
  }
}
