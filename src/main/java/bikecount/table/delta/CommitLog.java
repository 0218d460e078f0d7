package bikecount.table.delta;

import static java.util.Objects.requireNonNull;

import bikecount.io.Json;
import bikecount.table.Location;
import bikecount.table.Store;
import bikecount.table.delta.Action.FileAction;
import bikecount.table.delta.Action.Metadata;
import bikecount.table.delta.Action.Protocol;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * Delta's log, as it was when it was listed. Reading it needs neither Spark, which takes seconds to
 * start, nor Delta's internal classes, which differ from one release to the next. It holds only for
 * a table of a {@link KnownFormat}.
 *
 * @param read the files that have been read so far
 */
record CommitLog(
    Location location,
    NavigableMap<Long, FileStatus> commits,
    NavigableMap<Long, List<FileStatus>> checkpoints,
    Map<Path, List<Action>> read) {
  private static final Pattern NAME =
      Pattern.compile("(\\d{20})\\.(json|checkpoint\\.(?:[-\\w.]+\\.)?(?:parquet|json))");
  private static final ObjectReader LINES = Json.MAPPER.readerFor(Action.class);

  /** All that the log says up to a version, which is -1 at the start of the log. */
  record Checkpoint(long version, List<Action> actions) {}

  /** The table at one version. */
  record Contents(Metadata metadata, Protocol protocol, Map<String, FileAction> files) {
    /**
     * Whether it may matter which of a file's rows a write changes. A change feed takes writer
     * version 4, and column mapping or deletion vectors a later one.
     */
    boolean tracksRows() {
      return protocol.minWriterVersion() >= 4 || metadata.isOn("delta.appendOnly");
    }
  }

  static Path folder(Location location) {
    return new Path(location.table(), "_delta_log");
  }

  static CommitLog list(Location location) throws IOException {
    CommitLog log = new CommitLog(location, new TreeMap<>(), new TreeMap<>(), new HashMap<>());
    for (FileStatus file : location.list(folder(location))) {
      Matcher name = NAME.matcher(file.getPath().getName());
      if (!name.matches()) {
        continue;
      }
      long version = Long.parseLong(name.group(1));
      if (name.group(2).equals("json")) {
        log.commits.put(version, file);
      } else {
        log.checkpoints.computeIfAbsent(version, none -> new ArrayList<>()).add(file);
      }
    }
    return log;
  }

  long latest() {
    return commits.lastKey();
  }

  Store.State state() {
    if (commits.isEmpty()) {
      if (!checkpoints.isEmpty()) {
        throw location.refusal("its log has lost its commits.\nPut _delta_log back from a backup.");
      }
      return new Store.State("", null, null);
    }
    FileStatus last = commits.lastEntry().getValue();
    return new Store.State(
        last.getPath().getName() + " " + last.getLen() + " " + last.getModificationTime(),
        commits.lastKey(),
        null);
  }

  /** Refuses a version whose part of the log has expired. */
  Contents at(long version) throws IOException {
    Metadata metadata = null;
    Protocol protocol = null;
    Map<String, FileAction> files = new TreeMap<>();
    for (Action action : actionsUpTo(version)) {
      if (action.metaData() != null) {
        metadata = action.metaData();
      }
      if (action.protocol() != null) {
        protocol = action.protocol();
      }
      if (action.add() != null) {
        files.put(action.add().decodedPath(), action.add());
      } else if (action.remove() != null) {
        remove(action.remove(), files);
      }
    }
    if (metadata == null || protocol == null) {
      throw location.refusal("its log is damaged.\nPut _delta_log back from a backup.");
    }
    return new Contents(metadata, protocol, files);
  }

  private List<Action> actionsUpTo(long version) throws IOException {
    Checkpoint checkpoint = checkpointFor(version);
    List<Action> actions = new ArrayList<>(checkpoint.actions());
    for (long next = checkpoint.version() + 1; next <= version; next++) {
      if (commits.containsKey(next)) {
        actions.addAll(commit(next));
      } else if (version == latest()) {
        throw location.refusal(
            "its log lacks version " + next + ".\nPut _delta_log back from a backup.");
      } else {
        throw location.refusal(
            "version %s is gone: its log has expired.\nRun history, and take a later version."
                .formatted(version));
      }
    }
    return actions;
  }

  /** A file is also removed when it comes back with more of its rows marked as deleted. */
  private static void remove(FileAction gone, Map<String, FileAction> files) {
    FileAction live = files.get(gone.decodedPath());
    if (live != null && Objects.equals(live.deletionVector(), gone.deletionVector())) {
      files.remove(gone.decodedPath());
    }
  }

  List<Action> commit(long version) throws IOException {
    return read(requireNonNull(commits.get(version)).getPath());
  }

  /** The last one up to this version. As in Delta, what came before stands in for a corrupt one. */
  Checkpoint checkpointFor(long version) {
    for (long candidate : checkpoints.headMap(version, true).descendingKeySet()) {
      try {
        return new Checkpoint(candidate, checkpoint(candidate));
      } catch (IOException | RuntimeException corrupt) {
        LoggerFactory.getLogger(CommitLog.class).warn("Could not read a checkpoint", corrupt);
      }
    }
    return new Checkpoint(-1, List.of());
  }

  private List<Action> checkpoint(long version) throws IOException {
    List<Action> actions = new ArrayList<>();
    for (Action action : read(requireNonNull(checkpoints.get(version)).get(0).getPath())) {
      FileAction sidecar = action.sidecar();
      if (sidecar == null) {
        actions.add(action);
      } else {
        actions.addAll(
            read(new Path(new Path(folder(location), "_sidecars"), sidecar.decodedPath())));
      }
    }
    return actions;
  }

  private List<Action> read(Path file) throws IOException {
    List<Action> actions = read.get(file);
    if (actions == null) {
      actions = parse(file);
      read.put(file, actions);
    }
    return actions;
  }

  private List<Action> parse(Path file) throws IOException {
    if (file.getName().endsWith(".parquet")) {
      return Checkpoints.read(file, location.platform().hadoop());
    }
    try (InputStream in = location.files().open(file)) {
      return LINES.<Action>readValues(in).readAll();
    }
  }
}
