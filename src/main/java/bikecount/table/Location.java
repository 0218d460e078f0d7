package bikecount.table;

import bikecount.io.Platform;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Refusal;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * Where a table is, and what a run keeps beside it.
 *
 * @param name the path as the user gave it, free of secrets
 * @param given that path, made absolute
 * @param table the same, with links followed
 */
public record Location(
    Platform platform, FileSystem files, String name, Path given, Path table, String partition) {
  private static final String NULL_DAY = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern DAY =
      Pattern.compile("([-+]|%2B)?\\d{4,7}-\\d\\d-\\d\\d|" + NULL_DAY);

  public static Location of(Platform platform, String typed, String partition) throws IOException {
    Configuration hadoop = platform.hadoop();
    Path given = Storage.resolve(typed, hadoop);
    Location location =
        new Location(
            platform,
            Storage.fileSystem(given, hadoop),
            Text.withoutSecrets(typed),
            given,
            Storage.canonical(given),
            partition);
    if (location.table().isRoot() || given.isRoot()) {
      throw location.refusal(
          "it is a root, and the rejects file goes beside the table.\nName a folder in it.");
    }
    return location;
  }

  public SparkSession spark() {
    return platform.spark();
  }

  /** A file by its path within the table, or by the URI that another writer gave it. */
  public Path file(String path) {
    return path.matches("(?s)/.*|\\w+:/.*") ? new Path(path) : Storage.child(table, path);
  }

  /** A file's path within the table, or else all of its path. */
  public String nameOf(Path file) {
    String path = file.toUri().getPath();
    String folder = table.toUri().getPath() + "/";
    return path.startsWith(folder) ? path.substring(folder.length()) : path;
  }

  public String[] uris(List<DataFile> some) {
    return some.stream().map(one -> file(one.path()).toString()).toArray(String[]::new);
  }

  public Path lock() {
    return beside(table, ".", ".lock");
  }

  /** Holds what a run has not finished. It outlives only a run that was killed. */
  public Path work() {
    return beside(table, ".", ".work");
  }

  /** The work folder, unless the table is a link to another disk than the rejects file's. */
  public Path drafts() {
    return beside(given, ".", ".work");
  }

  public Path withSuffix(String suffix) {
    return beside(given, "", suffix);
  }

  /** The same, as the user would name it. It is for showing, and may lack parts of the path. */
  public String nameWithSuffix(String suffix) {
    return StringUtils.stripEnd(name, "/" + File.separator) + suffix;
  }

  /** The place of another table, whose name is this one's with a suffix. */
  public Location sibling(String suffix) throws IOException {
    Path path = withSuffix(suffix);
    return new Location(
        platform, files, nameWithSuffix(suffix), path, Storage.canonical(path), partition);
  }

  public List<FileStatus> list(Path folder) throws IOException {
    return Storage.list(files, folder);
  }

  public String dayFolder(String day) {
    return partition + "=" + (day.isEmpty() ? NULL_DAY : day);
  }

  public boolean isDayFolder(String name) {
    return name.startsWith(partition + "=")
        && DAY.matcher(name.substring(partition.length() + 1)).matches();
  }

  public String dayOf(String folder) {
    return folder.substring(partition.length() + 1).replace(NULL_DAY, "").replace("%2B", "+");
  }

  public void deleteIfEmpty(Path folder) throws IOException {
    if (list(folder).isEmpty()) {
      files.delete(folder, false);
    }
  }

  /** Refuses a table that holds one of these files, which have this role, or would overwrite it. */
  public void requireApartFrom(Set<Path> others, String role) throws IOException {
    List<Path> beside = new ArrayList<>();
    for (String suffix : List.of(SideFile.REJECTS, SideFile.ALERTS, SideFile.NOTES)) {
      beside.add(Storage.canonical(withSuffix(suffix)));
    }
    for (Path file : others) {
      if (file.toString().startsWith(table + "/") || beside.contains(file)) {
        throw refusal(
            "the %s %s is inside it, or is a file that a run keeps beside it.\nKeep the %1$s and the table apart."
                .formatted(role, file.getName()));
      }
    }
  }

  public Refusal refusal(String problem) {
    return Refusal.ofTarget(name, problem);
  }

  public Refusal foreign(String entry) {
    return refusal(
        "it holds %s, which is no part of a bike count table.\nName a new or empty folder."
            .formatted(entry));
  }

  private static Path beside(Path path, String prefix, String suffix) {
    return Storage.child(path.getParent(), prefix + path.getName() + suffix);
  }

  /** The file of this suffix as a source may name it, if it is there. */
  public Optional<String> findBeside(String suffix) throws IOException {
    Path file = withSuffix(suffix);
    if (!files().exists(file)) {
      return Optional.empty();
    }
    return Optional.of(Storage.isLocal(file) ? nameWithSuffix(suffix) : file.toString());
  }
}
