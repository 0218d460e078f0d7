package bikecount.table.delta;

import bikecount.io.Storage;
import bikecount.table.DataFile;
import bikecount.table.Location;
import bikecount.table.Snapshot;
import bikecount.table.delta.Action.FileAction;
import java.io.FileNotFoundException;
import java.io.IOException;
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

/** Reads one version of a table of a {@link KnownFormat} from its log, without Spark. */
final class LogSnapshot {
  /** A size that no file has. */
  private static final long MISSING = -1;

  private LogSnapshot() {}

  static Snapshot of(CommitLog log, long version) throws IOException {
    Location location = log.location();
    CommitLog.Contents contents = log.at(version);
    DeltaApi delta = new DeltaApi(location);
    delta.requirePartitions(contents.metadata().partitionColumns());
    List<DataFile> all = contents.files().values().stream().map(FileAction::file).toList();
    Set<DataFile> damaged = damaged(location, all);
    List<DataFile> intact = all.stream().filter(file -> !damaged.contains(file)).toList();
    boolean plain =
        contents.protocol().minReaderVersion() == 1
            && all.stream()
                .allMatch(file -> file.path().startsWith(location.dayFolder(file.day()) + "/"));
    StructType schema = contents.metadata().schema();
    return plain
        ? Snapshot.ofParquet(location, schema, intact, List.copyOf(damaged))
        : delta.snapshot(version, schema, intact, List.copyOf(damaged));
  }

  /** Goes by names and sizes, and opens no file. */
  private static Set<DataFile> damaged(Location location, List<DataFile> files) throws IOException {
    Map<Path, Long> listed =
        Storage.isLocal(location.table()) ? Map.of() : sizesInOneListing(location);
    Set<DataFile> damaged = new HashSet<>();
    for (DataFile file : files) {
      Path path = location.file(file.path());
      long size = listed.containsKey(path) ? listed.get(path) : sizeOf(path, location);
      if (size != file.size()) {
        damaged.add(file);
      }
    }
    return damaged;
  }

  /** A remote store takes as long for one file as for a thousand. */
  private static Map<Path, Long> sizesInOneListing(Location location) throws IOException {
    Map<Path, Long> sizes = new HashMap<>();
    RemoteIterator<LocatedFileStatus> files = location.files().listFiles(location.table(), true);
    while (files.hasNext()) {
      FileStatus file = files.next();
      sizes.put(file.getPath(), file.getLen());
    }
    return sizes;
  }

  private static long sizeOf(Path file, Location location) throws IOException {
    try {
      return Storage.fileSystem(file, location.platform().hadoop()).getFileStatus(file).getLen();
    } catch (FileNotFoundException missing) {
      return MISSING;
    }
  }
}
