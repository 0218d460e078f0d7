package bikecount.table.parquet;

import bikecount.io.Json;
import bikecount.io.Storage;
import bikecount.table.Location;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * What a swap is about to do, left in the work folder for the run that comes after a crash.
 *
 * @param oldFiles the files that the written days had, as paths within the table
 */
public record SwapJournal(Set<String> days, List<String> oldFiles) {
  static Optional<SwapJournal> read(Location location) throws IOException {
    Path file = path(location);
    return location.files().exists(file)
        ? Optional.of(
            Json.MAPPER.readValue(Storage.read(location.files(), file), SwapJournal.class))
        : Optional.empty();
  }

  public void write(Location location) throws IOException {
    Storage.write(location.files(), path(location), Json.write(this));
  }

  static void discard(Location location) throws IOException {
    Storage.delete(location.files(), path(location));
  }

  private static Path path(Location location) {
    return new Path(location.work(), "parquet-journal.json");
  }
}
