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
}
