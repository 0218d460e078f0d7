package bikecount.table;

import static java.util.Objects.requireNonNullElse;

import bikecount.model.Format;
import bikecount.model.Shape;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A table, or a free place for one, as it was when it was opened.
 *
 * @param digests one for each date, if the job itself wrote the table last
 */
public record Table(
    Shape shape,
    Store store,
    Store.State state,
    Snapshot snapshot,
    Optional<List<Manifest.Digest>> digests) {
  public Location location() {
    return snapshot.location();
  }

  /** A Parquet table that has lost all of its files is still one. */
  public boolean exists() {
    return !state.fingerprint().isEmpty() || !snapshot.damaged().isEmpty();
  }

  public @Nullable Long version() {
    return state.version();
  }

  public @Nullable Long nextVersion() {
    if (store.format() != Format.DELTA) {
      return null;
    }
    return requireNonNullElse(version(), -1L) + 1;
  }

  /** Refuses a damaged table. */
  public Table intact() {
    snapshot.requireIntact();
    return this;
  }

  public Dataset<Row> rows() {
    return snapshot.rows(shape);
  }

  /**
   * The job's own write whose rows the table shows. It is found through restores, and past other
   * programs' versions. Nothing for a table without versions.
   */
  public Optional<Version> lastOwnWrite() throws IOException {
    if (version() == null) {
      return Optional.empty();
    }
    long latest = Long.MAX_VALUE;
    for (Version version : store.versions().history()) {
      if (version.version() > latest || version.summary() == null) {
        continue;
      }
      OptionalLong restored = version.restoredVersion();
      if (restored.isEmpty()) {
        return Optional.of(version);
      }
      latest = restored.getAsLong();
    }
    return Optional.empty();
  }

  /**
   * What the run reported that made that write. A table without versions has it in its manifest.
   */
  public Optional<JsonNode> lastOwnSummary() throws IOException {
    return version() == null
        ? Manifest.read(location()).map(Manifest::summary).filter(JsonNode::isObject)
        : lastOwnWrite().map(Version::summary);
  }
}
