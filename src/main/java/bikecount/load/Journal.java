package bikecount.load;

import bikecount.model.Storage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a write is about to do, left in the work folder for the run that comes after a crash.
 *
 * @param stamp the table's stamp before the write
 * @param days the days that it writes
 * @param oldFiles the files that those days had, as paths within the table
 */
record Journal(String stamp, Set<String> days, List<String> oldFiles) {
  static Journal of(Place place, String stamp, Set<String> days) throws IOException {
    return new Journal(stamp, days, place.filesOn(days));
  }

  static @Nullable Journal read(Place place, Format format) throws IOException {
    if (!place.files().exists(path(place, format))) {
      return null;
    }
    JsonNode json = new ObjectMapper().readTree(Storage.read(place.files(), path(place, format)));
    return new Journal(
        json.path("stamp").asText(),
        Set.copyOf(texts(json.path("days"))),
        texts(json.path("oldFiles")));
  }

  void write(Place place, Format format) throws IOException {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("stamp", stamp);
    days.forEach(json.putArray("days")::add);
    oldFiles.forEach(json.putArray("oldFiles")::add);
    Storage.write(place.files(), path(place, format), json.toString());
  }

  static void discard(Place place, Format format) throws IOException {
    Storage.delete(place.files(), path(place, format));
  }

  static List<String> texts(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).map(JsonNode::asText).toList();
  }

  private static Path path(Place place, Format format) {
    return new Path(place.work(), format.id() + "-journal.json");
  }
}
