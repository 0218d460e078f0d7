package bikecount.table.delta;

import bikecount.io.Storage;
import bikecount.model.Format;
import bikecount.table.Journal;
import bikecount.table.Location;
import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What the files of a Delta table tell, with no need of Delta's classes or of a Spark job. */
public record DeltaFolder(Location location) {
  private static final Pattern COMMIT = Pattern.compile("\\d{20}\\.(json|checkpoint.*)");

  public boolean exists() throws IOException {
    return location.files().exists(log());
  }

  String fingerprint() throws IOException {
    return lastCommit()
        .map(
            file ->
                file.getPath().getName() + " " + file.getLen() + " " + file.getModificationTime())
        .orElse("");
  }

  @Nullable Long version() throws IOException {
    return lastCommit()
        .map(file -> Long.valueOf(file.getPath().getName().substring(0, 20)))
        .orElse(null);
  }

  /** Refuses a folder with other people's files, which a vacuum would delete. */
  public void requireNothingForeign() throws IOException {
    for (FileStatus entry : location.list(location.table())) {
      String name = entry.getPath().getName();
      // With column mapping or random prefixes, Delta keeps its files in folders such as "x7".
      boolean own =
          location.isDayFolder(entry)
              || name.matches("(?s)[._].*|deletion_vector_.*")
              || (entry.isDirectory() && name.length() == 2);
      if (!own) {
        throw location.foreign(name);
      }
    }
  }

  /** Removes the files of a write that never made its commit. */
  public void recover() throws IOException {
    Journal journal = Journal.read(location, Format.DELTA);
    if (journal == null || !exists()) {
      return;
    }
    if (journal.fingerprint().equals(fingerprint())) {
      Set<String> old = Set.copyOf(journal.oldFiles());
      for (String file : location.filesOn(journal.days())) {
        if (!old.contains(file)) {
          Storage.delete(location.files(), Storage.child(location.table(), file));
        }
      }
      for (String day : journal.days()) {
        location.deleteIfEmpty(new Path(location.table(), location.dayFolder(day)));
      }
    }
    for (FileStatus file : location.list(log())) {
      if (file.getPath().getName().matches("\\..*\\.tmp(\\.crc)?")) {
        Storage.delete(location.files(), file.getPath());
      }
    }
    if (journal.fingerprint().isEmpty() && fingerprint().isEmpty()) {
      Storage.delete(location.files(), log());
    }
  }

  private Optional<FileStatus> lastCommit() throws IOException {
    return location.list(log()).stream()
        .filter(file -> COMMIT.matcher(file.getPath().getName()).matches())
        .max(Comparator.naturalOrder());
  }

  private Path log() {
    return new Path(location.table(), "_delta_log");
  }
}
