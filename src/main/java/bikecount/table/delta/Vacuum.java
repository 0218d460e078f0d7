package bikecount.table.delta;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Storage;
import bikecount.table.Location;
import bikecount.table.Versions;
import bikecount.table.delta.Action.FileAction;
import bikecount.table.delta.Action.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Finds the files that a vacuum may remove. Delta's own goes by a file's age once it has forgotten
 * the file's removal, after 7 days, and deletes whatever its log does not name.
 */
final class Vacuum {
  private static final int SAFE_DAYS = 7;
  private static final Pattern SPAN = Pattern.compile("(?i)(\\d+) *(week|day|hour|minute|second)");

  /** A name that Delta gives, for the files whose commit never came or has expired. */
  private static final Pattern DELTAS_NAME =
      Pattern.compile(
          "(?:_change_data/)?([^/]+)/(?:part|cdc)-\\d+-\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}[-.]c\\d{3}(?:\\.\\w+)?\\.parquet");

  private final Location location;
  private final long cutoff;

  /** For each file that the log names, the last time at which a version used it. */
  private final Map<Path, Long> lastUse = new HashMap<>();

  private final Versions.Unused survey = new Versions.Unused(new ArrayList<>(), new ArrayList<>());

  private Vacuum(Location location, long cutoff) {
    this.location = location;
    this.cutoff = cutoff;
  }

  static Versions.Unused survey(CommitLog log, Duration kept) throws IOException {
    Location location = log.location();
    CommitLog.Contents latest = log.at(log.commits().lastKey());
    if (String.valueOf(latest.protocol().writerFeatures())
        .matches("(?i).*(coordinated|catalog).*")) {
      throw location.refusal(
          "a catalog holds its latest commits.\nVacuum it through that catalog.");
    }
    Vacuum vacuum = new Vacuum(location, System.currentTimeMillis() - kept.toMillis());
    latest.files().values().forEach(file -> vacuum.used(file, Long.MAX_VALUE));
    if (!log.checkpoints().isEmpty()) {
      vacuum.used(log.checkpoint(log.checkpoints().lastKey()), 0);
    }
    for (Map.Entry<Long, FileStatus> commit : log.commits().entrySet()) {
      vacuum.used(log.commit(commit.getKey()), commit.getValue().getModificationTime());
    }
    vacuum.walk(location.table(), "");
    return vacuum.survey;
  }

  static Duration retention(Metadata metadata) {
    return SPAN.matcher(
            metadata.configuration().getOrDefault("delta.deletedFileRetentionDuration", ""))
        .results()
        .map(
            span ->
                ChronoUnit.valueOf(span.group(2).toUpperCase(Locale.ROOT) + "S")
                    .getDuration()
                    .multipliedBy(Long.parseLong(span.group(1))))
        .reduce(Duration::plus)
        .orElse(Duration.ofDays(SAFE_DAYS));
  }

  private void used(List<Action> actions, long time) {
    for (Action action : actions) {
      Stream.of(action.add(), action.remove(), action.cdc())
          .filter(Objects::nonNull)
          .forEach(
              file -> used(file, Math.max(time, requireNonNullElse(file.deletionTimestamp(), 0L))));
    }
  }

  private void used(FileAction file, long time) {
    // Without the scheme and the host, which one table may spell in several ways.
    lastUse.merge(
        Path.getPathWithoutSchemeAndAuthority(location.file(file.decodedPath())), time, Math::max);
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
        survey.foreign().add(path);
      } else if (entry.isDirectory()) {
        walk(entry.getPath(), path + "/");
      } else if (used == null && !(named.matches() && location.isDayFolder(named.group(1)))) {
        survey.foreign().add(path);
      } else if (Math.max(requireNonNullElse(used, 0L), entry.getModificationTime()) < cutoff) {
        survey.old().add(path);
      }
    }
  }
}
