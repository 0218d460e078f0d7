package bikecount.table.parquet;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Moves newly written dates into a Parquet table. Once the journal is written the swap is decided,
 * and each step can be repeated, so whoever next holds the lock finishes it.
 *
 * <p>Where a folder moves in one step, the table is moved aside meanwhile: a reader finds no table
 * rather than a mix of old and new dates. An object store copies to move, so it is changed in
 * place.
 */
public record ParquetSwap(Location location) {
  private static final Set<String> MOVES_AT_ONCE =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  Path incoming() {
    return new Path(location.work(), "incoming");
  }

  /** Replaces these days by what the incoming folder holds. */
  void commit(Table table, Set<String> days) throws IOException {
    Set<String> folders = days.stream().map(location::dayFolder).collect(toSet());
    List<String> oldFiles =
        requireNonNull(table.state().files()).keySet().stream()
            .filter(file -> folders.contains(StringUtils.substringBefore(file, "/")))
            .toList();
    SwapJournal journal = new SwapJournal(days, oldFiles);
    journal.write(location);
    finish(journal);
  }

  /** Whether the table is away, or half changed. */
  public boolean isUnderWay() throws IOException {
    return movesAside() ? location.files().exists(aside()) : SwapJournal.read(location).isPresent();
  }

  public void recover() throws IOException {
    Optional<SwapJournal> journal = SwapJournal.read(location);
    // A swap that had not yet touched the table is dropped, as a write that failed.
    if (journal.isPresent() && isUnderWay()) {
      finish(journal.get());
    }
    if (location.files().exists(aside())) {
      throw location.refusal(
          "a run that was stopped left it in %s, and no record of its work.\nMove that folder back."
              .formatted(Text.withoutSecrets(aside().toString())));
    }
    SwapJournal.discard(location);
    Storage.delete(location.files(), incoming());
  }

  private void finish(SwapJournal journal) throws IOException {
    FileSystem files = location.files();
    Path table = movesAside() ? aside() : location.table();
    if (movesAside() && !files.exists(table) && files.exists(location.table())) {
      Storage.move(files, location.table(), table);
    }
    files.mkdirs(table);
    // It lists the old files, whose going would pass for damage.
    Storage.delete(files, new Path(table, Manifest.FILE));
    for (String name : journal.oldFiles()) {
      Storage.deleteWithChecksum(files, Storage.child(table, name));
    }
    for (FileStatus entry : location.list(incoming())) {
      Path destination = new Path(table, entry.getPath().getName());
      if (location.isDayFolder(destination.getName())) {
        Storage.delete(files, new Path(table, ParquetFolder.EMPTY));
        moveInto(entry.getPath(), destination);
      } else if (destination.getName().equals(ParquetFolder.EMPTY)) {
        Storage.move(files, entry.getPath(), destination);
      }
    }
    for (String day : journal.days()) {
      location.deleteIfEmpty(new Path(table, location.dayFolder(day)));
    }
    if (movesAside()) {
      Storage.move(files, table, location.table());
    }
    SwapJournal.discard(location);
  }

  private void moveInto(Path folder, Path destination) throws IOException {
    if (!location.files().exists(destination)) {
      Storage.move(location.files(), folder, destination);
      return;
    }
    for (FileStatus file : location.list(folder)) {
      Storage.move(
          location.files(), file.getPath(), new Path(destination, file.getPath().getName()));
    }
  }

  private boolean movesAside() {
    return MOVES_AT_ONCE.contains(location.table().toUri().getScheme());
  }

  private Path aside() {
    return new Path(location.work(), "table");
  }
}
