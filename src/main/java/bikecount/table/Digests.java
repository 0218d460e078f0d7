package bikecount.table;

import bikecount.io.Json;
import bikecount.io.Storage;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Each date's row count and hash. Kept in the table, they tell which dates a source changes without
 * a data file being opened.
 *
 * @param fingerprint the table's when they were saved: they count only while it has the same
 */
public record Digests(@JsonProperty("stamp") String fingerprint, List<Digest> days) {
  public static final String FILE = "_bike_count_digests.json";

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Digest(String day, long rows, long hash) {}

  /** The saved digests, or null if they are absent, damaged or of another state of the table. */
  public static @Nullable List<Digest> read(Location location, String fingerprint)
      throws IOException {
    try {
      Digests saved =
          Json.MAPPER.readValue(
              Storage.read(location.files(), new Path(location.table(), FILE)), Digests.class);
      return fingerprint.equals(saved.fingerprint()) ? saved.days() : null;
    } catch (FileNotFoundException | JsonProcessingException unusable) {
      return null;
    }
  }

  /** A failure to save them costs the next run some time, and so does not fail this one. */
  public void save(Location location) {
    try {
      Path draft = new Path(location.work(), FILE);
      Storage.write(location.files(), draft, Json.write(this));
      Storage.move(location.files(), draft, new Path(location.table(), FILE));
    } catch (IOException | FSError e) {
      LoggerFactory.getLogger(Digests.class).warn("Could not save the digests", e);
    }
  }
}
