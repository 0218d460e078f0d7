package bikecount.table;

import bikecount.io.Json;
import bikecount.io.Storage;
import bikecount.model.Format;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a write is about to do, left in the work folder for the run that comes after a crash.
 *
 * @param fingerprint the table's before the write
 * @param oldFiles the files that the written days had, as paths within the table
 */
public record Journal(
    @JsonProperty("stamp") String fingerprint, Set<String> days, List<String> oldFiles) {
  public static @Nullable Journal read(Location location, Format format) throws IOException {
    Path file = path(location, format);
    return location.files().exists(file)
        ? Json.MAPPER.readValue(Storage.read(location.files(), file), Journal.class)
        : null;
  }

  public void write(Location location, Format format) throws IOException {
    Storage.write(location.files(), path(location, format), Json.write(this));
  }

  public static void discard(Location location, Format format) throws IOException {
    Storage.delete(location.files(), path(location, format));
  }

  private static Path path(Location location, Format format) {
    return new Path(location.work(), format.id() + "-journal.json");
  }
}
