package bikecount.table.delta;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import bikecount.io.Json;
import bikecount.io.Storage;
import bikecount.table.DataFile;
import bikecount.table.Days;
import bikecount.table.Location;
import bikecount.table.Snapshot;
import bikecount.table.Table;
import bikecount.table.Version;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import bikecount.table.delta.Action.CommitInfo;
import bikecount.table.delta.Action.FileAction;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The past versions of a Delta table. */
record DeltaVersions(DeltaStore store) implements Versions {
  @Override
  public List<Version> history() throws IOException {
    CommitLog log = log();
    List<Version> history = new ArrayList<>();
    long time = 0;
    for (Map.Entry<Long, FileStatus> commit : log.commits().entrySet()) {
      CommitInfo info = log.info(commit.getKey());
      // As in Delta's own history: the time of the commit's file, and always later than the last.
      time =
          Math.max(
              time + 1,
              requireNonNullElse(
                  info.inCommitTimestamp(), commit.getValue().getModificationTime()));
      history.add(version(commit.getKey(), Instant.ofEpochMilli(time).toString(), info));
    }
    Collections.reverse(history);
    return history;
  }

  private static Version version(long version, String time, CommitInfo info) {
    String operation = requireNonNullElse(info.operation(), "");
    try {
      Origin origin =
          Json.MAPPER.readValue(
              info.userMetadata() == null ? "" : info.userMetadata().asText(), Origin.class);
      if (origin != null
          && origin.sources() != null
          && origin.summary() != null
          && origin.summary().has("inserted")) {
        JsonNode summary = origin.summary();
        return new Version(
            version,
            time,
            operation,
            origin.sources(),
            summary.path("inserted").asLong(),
            summary.path("updated").asLong(),
            summary.path("deleted").asLong(),
            summary);
      }
    } catch (JsonProcessingException anotherWritersText) {
      // Its counts are among Delta's own metrics.
    }
    return new Version(
        version,
        time,
        operation,
        List.of(),
        metric(info, "numTargetRowsInserted", "numOutputRows"),
        metric(info, "numTargetRowsUpdated", "numUpdatedRows"),
        metric(info, "numTargetRowsDeleted", "numDeletedRows"),
        null);
  }

  private static @Nullable Long metric(CommitInfo info, String ofMerge, String ofOthers) {
    JsonNode metrics = requireNonNullElse(info.operationMetrics(), MissingNode.getInstance());
    long count = metrics.path(metrics.has(ofMerge) ? ofMerge : ofOthers).asLong(-1);
    return count < 0 ? null : count;
  }

  @Override
  public Snapshot at(long version) throws IOException {
    CommitLog log = log();
    long latest = log.commits().lastKey();
    if (version > latest) {
      throw store
          .location()
          .refusal(
              "it has no version %s: its latest is %s.\nRun history to list them."
                  .formatted(version, latest));
    }
    Snapshot snapshot = snapshot(log, version);
    if (!snapshot.damaged().isEmpty()
        && !snapshot(log, latest).damaged().containsAll(snapshot.damaged())) {
      throw store
          .location()
          .refusal(
              "version %s is gone: vacuum has removed its files, or they are damaged.\nRun history, and take a later version."
                  .formatted(version));
    }
    return snapshot;
  }

  static Snapshot snapshot(CommitLog log, long version) throws IOException {
    Location location = log.location();
    CommitLog.Contents contents = log.at(version);
    String partitions = String.join(", ", contents.metadata().partitionColumns());
    if (!partitions.equals(location.partition())) {
      throw location.refusal(
          "it is partitioned by (%s), not by (%s).\nName another table with --target."
              .formatted(partitions, location.partition()));
    }
    List<DataFile> all = contents.files().values().stream().map(FileAction::file).toList();
    Set<DataFile> damaged = damaged(location, all);
    boolean plain =
        contents.protocol().minReaderVersion() == 1
            && all.stream()
                .allMatch(file -> file.path().startsWith(location.dayFolder(file.day()) + "/"));
    StructType schema = contents.metadata().schema();
    List<DataFile> intact = all.stream().filter(file -> !damaged.contains(file)).toList();
    if (plain) {
      return Snapshot.ofParquet(location, schema, intact, List.copyOf(damaged));
    }
    Snapshot.Reader throughDelta =
        (shape, files) -> {
          Set<String> days = files.stream().map(DataFile::day).collect(toCollection(HashSet::new));
          damaged.forEach(file -> days.remove(file.day()));
          return location
              .spark()
              .read()
              .format("delta")
              .option("versionAsOf", version)
              .load(location.table().toString())
              .filter(Days.among(shape.date(), days));
        };
    return new Snapshot(location, schema, intact, List.copyOf(damaged), throughDelta);
  }

  /** Goes by names and sizes, and opens no file. A remote table is listed in one go. */
  private static Set<DataFile> damaged(Location location, List<DataFile> files) throws IOException {
    Map<Path, Long> listed = new HashMap<>();
    if (!Storage.isLocal(location.table())) {
      for (RemoteIterator<LocatedFileStatus> all =
              location.files().listFiles(location.table(), true);
          all.hasNext(); ) {
        FileStatus file = all.next();
        listed.put(file.getPath(), file.getLen());
      }
    }
    Set<DataFile> damaged = new HashSet<>();
    for (DataFile file : files) {
      Path path = location.file(file.path());
      try {
        Long size = listed.get(path);
        if (file.size()
            != (size != null
                ? size
                : Storage.fileSystem(path, location.platform().hadoop())
                    .getFileStatus(path)
                    .getLen())) {
          damaged.add(file);
        }
      } catch (FileNotFoundException missing) {
        damaged.add(file);
      }
    }
    return damaged;
  }

  @Override
  public List<String> restore(Table table, long version, Origin origin) throws IOException {
    CommitLog log = log();
    return new DeltaRestore(store, table, version, log.at(version), log.at(log.commits().lastKey()))
        .run(origin);
  }

  @Override
  public Duration retention() throws IOException {
    CommitLog log = log();
    return Vacuum.retention(log.at(log.commits().lastKey()).metadata());
  }

  @Override
  public Unused unusedFor(Duration time) throws IOException {
    return Vacuum.survey(log(), time);
  }

  @Override
  public void remove(Unused files) throws IOException {
    for (String file : files.old()) {
      DeltaFolder.delete(store.location(), file);
    }
  }

  private CommitLog log() throws IOException {
    return CommitLog.list(store.location());
  }
}
