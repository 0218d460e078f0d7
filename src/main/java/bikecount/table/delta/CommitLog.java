package bikecount.table.delta;

import static java.util.Objects.requireNonNull;

import bikecount.io.Json;
import bikecount.table.Location;
import bikecount.table.Store;
import bikecount.table.delta.Action.CommitInfo;
import bikecount.table.delta.Action.FileAction;
import bikecount.table.delta.Action.Metadata;
import bikecount.table.delta.Action.Protocol;
import com.fasterxml.jackson.databind.MappingIterator;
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

/**
 * Delta's log, as it was when it was listed. Reading it needs neither Spark, which takes seconds to
 * start, nor Delta's internal classes, which differ from one release to the next.
 */
record CommitLog(
    Location location,
    NavigableMap<Long, FileStatus> commits,
    NavigableMap<Long, List<FileStatus>> checkpoints) {
  private static final Pattern NAME =
      Pattern.compile(
          "(\\d{20})\\.(json|checkpoint\\.(?:\\d{10}\\.(\\d{10})\\.|[-\\w]+\\.)?(?:parquet|json))");
  private static final ObjectReader LINES = Json.MAPPER.readerFor(Action.class);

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
    CommitLog log = new CommitLog(location, new TreeMap<>(), new TreeMap<>());
    Map<String, List<FileStatus>> parts = new HashMap<>();
    for (FileStatus file : location.list(folder(location))) {
      Matcher name = NAME.matcher(file.getPath().getName());
      if (!name.matches()) {
        continue;
      }
      long version = Long.parseLong(name.group(1));
      if (name.group(2).equals("json")) {
        log.commits.put(version, file);
      } else if (name.group(3) != null) {
        List<FileStatus> all =
            parts.computeIfAbsent(version + name.group(3), key -> new ArrayList<>());
        all.add(file);
        if (all.size() == Integer.parseInt(name.group(3))) {
          log.checkpoints.put(version, all);
        }
      } else if (file.getLen() > 0) {
        log.checkpoints.put(version, List.of(file));
      }
    }
    return log;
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
    Long checkpoint = checkpoints.floorKey(version);
    List<Action> actions = new ArrayList<>(checkpoint == null ? List.of() : checkpoint(checkpoint));
    for (long next = checkpoint == null ? 0 : checkpoint + 1; next <= version; next++) {
      if (!commits.containsKey(next)) {
        throw location.refusal(
            version == commits.lastKey()
                ? "its log lacks version " + next + ".\nPut _delta_log back from a backup."
                : "version "
                    + version
                    + " is gone: its log has expired.\nRun history, and take a later version.");
      }
      actions.addAll(commit(next));
    }
    Metadata metadata = null;
    Protocol protocol = null;
    Map<String, FileAction> files = new TreeMap<>();
    for (Action action : actions) {
      metadata = action.metaData() == null ? metadata : action.metaData();
      protocol = action.protocol() == null ? protocol : action.protocol();
      FileAction gone = action.remove();
      if (action.add() != null) {
        files.put(action.add().path(), action.add());
      } else if (gone != null) {
        // A file is also removed when it comes back with more of its rows marked as deleted.
        files.computeIfPresent(
            gone.path(),
            (path, live) ->
                Objects.equals(live.deletionVector(), gone.deletionVector()) ? null : live);
      }
    }
    if (metadata == null || protocol == null) {
      throw location.refusal("its log is damaged.\nPut _delta_log back from a backup.");
    }
    return new Contents(metadata, protocol, files);
  }

  List<Action> commit(long version) throws IOException {
    return read(requireNonNull(commits.get(version)).getPath());
  }

  List<Action> checkpoint(long version) throws IOException {
    List<Action> actions = new ArrayList<>();
    for (FileStatus part : requireNonNull(checkpoints.get(version))) {
      for (Action action : read(part.getPath())) {
        FileAction sidecar = action.sidecar();
        actions.addAll(
            sidecar == null
                ? List.of(action)
                : read(new Path(new Path(folder(location), "_sidecars"), sidecar.decodedPath())));
      }
    }
    return actions;
  }

  /** Reads no further than the line that tells of the commit, which is usually the first. */
  CommitInfo info(long version) throws IOException {
    try (InputStream in = location.files().open(requireNonNull(commits.get(version)).getPath())) {
      MappingIterator<Action> lines = LINES.readValues(in);
      while (lines.hasNextValue()) {
        CommitInfo info = lines.nextValue().commitInfo();
        if (info != null) {
          return info;
        }
      }
    }
    return new CommitInfo(null, null, null, null);
  }

  private List<Action> read(Path file) throws IOException {
    if (file.getName().endsWith(".parquet")) {
      return Checkpoints.read(file, location.platform().hadoop());
    }
    try (InputStream in = location.files().open(file)) {
      return LINES.<Action>readValues(in).readAll();
    }
  }
}
