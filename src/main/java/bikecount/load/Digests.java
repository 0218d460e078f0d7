package bikecount.load;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.bit_xor;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.xxhash64;

import bikecount.model.Counts;
import bikecount.model.Storage;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Each date's row count and hash. Kept in the table, they tell which dates a source changes without
 * a data file being opened. They count only while the table has the stamp that they were saved
 * with.
 */
record Digests(Map<String, Digest> byDay) {
  static final String FILE = "_bike_count_digests.json";

  record Digest(long rows, long hash) {}

  static Digests of(Dataset<Row> rows) {
    Map<String, Digest> byDay = new TreeMap<>();
    rows.groupBy(Counts.DATE)
        .agg(count(lit(1)).as("rows"), bit_xor(hash(struct(Counts.columns()))).as("hash"))
        .select(Days.of(col(Counts.DATE)), col("rows"), col("hash"))
        .collectAsList()
        .forEach(day -> byDay.put(day.getString(0), new Digest(day.getLong(1), day.getLong(2))));
    return new Digests(byDay);
  }

  /** Spark's hash skips a null, so where the nulls are goes in too. */
  static Column hash(Column row) {
    return xxhash64(
        Stream.of(Counts.SCHEMA.fieldNames())
            .map(row::getField)
            .flatMap(value -> Stream.of(value.isNull(), value))
            .toArray(Column[]::new));
  }

  /** The saved digests, or null if they are absent, damaged or of another state of the table. */
  static @Nullable Digests read(Place place, String stamp) throws IOException {
    JsonNode json;
    try {
      json =
          new ObjectMapper().readTree(Storage.read(place.files(), new Path(place.table(), FILE)));
    } catch (FileNotFoundException | JsonProcessingException unusable) {
      return null;
    }
    if (!json.path("stamp").asText().equals(stamp)) {
      return null;
    }
    Map<String, Digest> byDay = new TreeMap<>();
    json.path("days")
        .forEach(
            day ->
                byDay.put(
                    day.path(0).asText(), new Digest(day.path(1).asLong(), day.path(2).asLong())));
    return new Digests(byDay);
  }

  /** A failure to save them costs the next run some time, and so does not fail this one. */
  void save(Place place, String stamp) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("stamp", stamp);
    ArrayNode days = json.putArray("days");
    byDay.forEach((day, digest) -> days.addArray().add(day).add(digest.rows()).add(digest.hash()));
    try {
      Path draft = new Path(place.work(), FILE);
      Storage.write(place.files(), draft, json.toString());
      Storage.move(place.files(), draft, new Path(place.table(), FILE));
    } catch (IOException | FSError e) {
      LoggerFactory.getLogger(Digests.class).warn("Could not save the digests", e);
    }
  }

  /** The days on which the two differ, those that only one of them has included. */
  Set<String> differences(Digests other) {
    return Stream.concat(byDay.keySet().stream(), other.byDay.keySet().stream())
        .filter(day -> !Objects.equals(byDay.get(day), other.byDay.get(day)))
        .collect(toSet());
  }

  long rows() {
    return byDay.values().stream().mapToLong(Digest::rows).sum();
  }
}
