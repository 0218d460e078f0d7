package bikecount.table.delta;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import bikecount.table.DataFile;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One line of Delta's log, as Delta's protocol defines it. It has one of these parts. */
record Action(
    @Nullable FileAction add,
    @Nullable FileAction remove,
    @Nullable FileAction cdc,
    @Nullable FileAction sidecar,
    @Nullable Metadata metaData,
    @Nullable Protocol protocol,
    @Nullable CommitInfo commitInfo) {
  /** The data file that it adds, removes or records changes in, if any. */
  Stream<FileAction> files() {
    return Stream.of(add, remove, cdc).filter(Objects::nonNull);
  }

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record FileAction(
      String path,
      @Nullable Map<String, @Nullable String> partitionValues,
      long size,
      long modificationTime,
      @Nullable Long deletionTimestamp,
      @Nullable String stats,
      @Nullable DeletionVector deletionVector) {
    /** The log has each path as a URI. */
    String decodedPath() {
      return new Path(URI.create(path)).toString();
    }

    DataFile file() {
      // By value, since column mapping gives the one partition column another name here.
      String day =
          partitionValues == null
              ? ""
              : partitionValues.values().stream().filter(Objects::nonNull).collect(joining());
      return new DataFile(decodedPath(), day, size, Objects.toString(deletionVector, ""));
    }
  }

  record DeletionVector(String pathOrInlineDv, long offset) {}

  record Metadata(
      @Nullable String description,
      String schemaString,
      List<String> partitionColumns,
      Map<String, String> configuration) {
    static final String CONSTRAINT = "delta.constraints.";

    Metadata {
      configuration = requireNonNullElse(configuration, Map.of());
    }

    StructType schema() {
      return (StructType) DataType.fromJson(schemaString);
    }

    boolean isOn(String property) {
      return Boolean.parseBoolean(configuration.get(property));
    }
  }

  record Protocol(
      int minReaderVersion,
      int minWriterVersion,
      List<String> readerFeatures,
      List<String> writerFeatures) {
    Protocol {
      readerFeatures = requireNonNullElse(readerFeatures, List.of());
      writerFeatures = requireNonNullElse(writerFeatures, List.of());
    }
  }

  /** The protocol leaves most of its content to each writer. */
  record CommitInfo(
      @Nullable String operation,
      @Nullable JsonNode operationMetrics,
      @Nullable JsonNode userMetadata) {}
}
