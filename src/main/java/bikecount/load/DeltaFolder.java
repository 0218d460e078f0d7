package bikecount.load;

import bikecount.model.Storage;
import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What the files of a Delta table tell, with no need of Delta's classes or of a Spark job. */
record DeltaFolder(Place place) {
  private static final Pattern COMMIT = Pattern.compile("\\d{20}\\.(json|checkpoint.*)");

  boolean exists() throws IOException {
    return place.files().exists(log());
  }

  String stamp() throws IOException {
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
  void requireNothingForeign() throws IOException {
    for (FileStatus entry : place.list(place.table())) {
      String name = entry.getPath().getName();
      // With column mapping or random prefixes, Delta keeps its files in folders such as "x7".
      boolean own =
          Days.isFolder(entry)
              || name.matches("(?s)[._].*|deletion_vector_.*")
              || (entry.isDirectory() && name.length() == 2);
      if (!own) {
        throw place.foreign(name);
      }
    }
  }

  /** Removes the files of a write that never made its commit. */
  void recover() throws IOException {
    Journal journal = Journal.read(place, Format.DELTA);
    if (journal == null || !exists()) {
      return;
    }
    if (journal.stamp().equals(stamp())) {
      Set<String> old = Set.copyOf(journal.oldFiles());
      for (String file : place.filesOn(journal.days())) {
        if (!old.contains(file)) {
          Storage.delete(place.files(), Storage.child(place.table(), file));
        }
      }
      for (String day : journal.days()) {
        place.deleteIfEmpty(new Path(place.table(), Days.folder(day)));
      }
    }
    for (FileStatus file : place.list(log())) {
      if (file.getPath().getName().matches("\\..*\\.tmp(\\.crc)?")) {
        Storage.delete(place.files(), file.getPath());
      }
    }
    if (journal.stamp().isEmpty() && stamp().isEmpty()) {
      Storage.delete(place.files(), log());
    }
  }

  private Optional<FileStatus> lastCommit() throws IOException {
    return place.list(log()).stream()
        .filter(file -> COMMIT.matcher(file.getPath().getName()).matches())
        .max(Comparator.naturalOrder());
  }

  private Path log() {
    return new Path(place.table(), "_delta_log");
  }
}
