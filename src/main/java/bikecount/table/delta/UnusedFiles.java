package bikecount.table.delta;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Storage;
import bikecount.table.Location;
import bikecount.table.Versions;
import bikecount.table.delta.Action.FileAction;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Finds the files that a vacuum may remove. Delta's own goes by a file's age once it has forgotten
 * the file's removal, after 7 days, and deletes whatever its log does not name.
 */
final class UnusedFiles {
  /** A name that Delta gives, for the files whose commit never came or has expired. */
  private static final Pattern DELTAS_NAME =
      Pattern.compile(
          "(?:_change_data/)?([^/]+)/(?:part|cdc)-\\d+-\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}[-.]c\\d{3}(?:\\.\\w+)?\\.parquet");

  private final Location location;
  private final long cutoff;

  /** For each file that the log names, the last time at which a version used it. */
  private final Map<Path, Long> lastUse = new HashMap<>();

  private final Versions.Unused found;

  private UnusedFiles(Location location, Duration time) {
    this.location = location;
    cutoff = System.currentTimeMillis() - time.toMillis();
    found = new Versions.Unused(time, new ArrayList<>(), new ArrayList<>());
  }

  static Versions.Unused inKnownFormat(CommitLog log, Duration time) throws IOException {
    List<Path> live =
        log.at(log.latest()).files().keySet().stream().map(log.location()::file).toList();
    return find(log, time, live, log.checkpointFor(log.latest()).actions());
  }

  /** Takes the files of the latest version, and what the log says besides its commits. */
  static Versions.Unused find(
      CommitLog log, Duration time, List<Path> live, List<Action> checkpoint) throws IOException {
    UnusedFiles files = new UnusedFiles(log.location(), time);
    for (Path file : live) {
      files.used(file, Long.MAX_VALUE);
    }
    files.used(checkpoint, 0);
    for (Map.Entry<Long, FileStatus> commit : log.commits().entrySet()) {
      files.used(log.commit(commit.getKey()), commit.getValue().getModificationTime());
    }
    files.walk(log.location().table(), "");
    return files.found;
  }

  private void used(List<Action> actions, long time) throws IOException {
    for (FileAction file : actions.stream().flatMap(Action::files).toList()) {
      used(
          location.file(file.decodedPath()),
          Math.max(time, requireNonNullElse(file.deletionTimestamp(), 0L)));
    }
  }

  /**
   * Goes by the place, which one log may spell with several schemes and hosts, or through links.
   */
  private void used(Path file, long time) throws IOException {
    Path place = Storage.canonical(file.makeQualified(location.files().getUri(), location.table()));
    lastUse.merge(Path.getPathWithoutSchemeAndAuthority(place), time, Math::max);
  }

  private void walk(Path folder, String prefix) throws IOException {
    for (FileStatus entry : location.list(folder)) {
      String name = entry.getPath().getName();
      String path = prefix + name;
      if (Storage.isLitter(name)
          || (name.matches("(?s)[._].*|deletion_vector_.*") && !path.equals("_change_data"))) {
        continue;
      }
      Long used = lastUse.get(Path.getPathWithoutSchemeAndAuthority(entry.getPath()));
      Matcher named = DELTAS_NAME.matcher(path);
      if (Storage.isLocal(folder) && Files.isSymbolicLink(Storage.local(entry.getPath()))) {
        found.foreign().add(path);
      } else if (entry.isDirectory()) {
        walk(entry.getPath(), path + "/");
      } else if (used == null && !(named.matches() && location.isDayFolder(named.group(1)))) {
        found.foreign().add(path);
      } else if (Math.max(requireNonNullElse(used, 0L), entry.getModificationTime()) < cutoff) {
        found.old().add(path);
      }
    }
  }
}
