package bikecount.table;

import bikecount.io.Json;
import bikecount.io.Storage;
import bikecount.model.Shape;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the job knew of a table when it last wrote to it. It is kept in the table's folder.
 *
 * @param fingerprint the table's at that time: the digests count only while it has the same
 * @param days each date's row count and hash, which tell the dates that a source changes
 * @param shape the name of the table's shape, which format 1 does not give
 * @param files each data file's size, for a table that has no log to tell it
 * @param summary what the run that wrote it reported, for such a table too
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Manifest(
    @JsonProperty("stamp") String fingerprint,
    List<Digest> days,
    @Nullable String shape,
    @Nullable Map<String, Long> files,
    @Nullable JsonNode summary) {
  public static final String FILE = "_bike_count_digests.json";

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Digest(String day, long rows, long hash) {}

  /** Nothing if it is absent or damaged. */
  public static Optional<Manifest> read(Location location) throws IOException {
    try {
      String text = Storage.read(location.files(), new Path(location.table(), FILE));
      return Optional.ofNullable(Json.MAPPER.readValue(text, Manifest.class))
          .filter(saved -> saved.fingerprint() != null && saved.days() != null);
    } catch (FileNotFoundException | JsonProcessingException unusable) {
      return Optional.empty();
    }
  }

  /** False once anyone else has written to the table. */
  public boolean describes(Store.State state) {
    return fingerprint.equals(state.fingerprint());
  }

  /** The shape that it names, or else the first. */
  public Shape shapeAmong(List<Shape> shapes) {
    return shapes.stream()
        .filter(one -> one.name().equals(shape))
        .findFirst()
        .orElse(shapes.get(0));
  }

  public void save(Location location) throws IOException {
    Path draft = new Path(location.work(), FILE);
    Storage.write(location.files(), draft, Json.write(this));
    Storage.move(location.files(), draft, new Path(location.table(), FILE));
  }
}
