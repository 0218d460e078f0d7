package bikecount.cluster;

import static java.util.stream.Collectors.toSet;

import bikecount.Fixtures;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What Spark's event log says of one application. */
final class EventLog {
  private final Path folder;

  EventLog(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, "events");
  }

  List<String> options() {
    return List.of(
        "--conf", "spark.eventLog.enabled=true", "--conf", "spark.eventLog.dir=" + folder.toUri());
  }

  List<JsonNode> events(String kind) throws IOException {
    try (MappingIterator<JsonNode> events =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .readValues(folder.resolve(Fixtures.names(folder).get(0)).toFile())) {
      return events.readAll().stream()
          .filter(event -> event.get("Event").asText().equals("SparkListener" + kind))
          .toList();
    }
  }

  /** The executors that ran a task of this kind. */
  Set<String> executors(Predicate<JsonNode> task) throws IOException {
    return events("TaskEnd").stream()
        .filter(task)
        .map(event -> event.at("/Task Info/Executor ID").asText())
        .collect(toSet());
  }

  /** All that the tasks sent back to the driver. */
  long resultBytes() throws IOException {
    return events("TaskEnd").stream()
        .mapToLong(event -> event.at("/Task Metrics/Result Size").asLong())
        .sum();
  }
}
