package bikecount.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.io.Json;
import bikecount.io.Storage;
import bikecount.model.LoadRequest;
import bikecount.table.Manifest;
import bikecount.table.Table;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Lets a load end before Spark starts, if all that decides its result is as it was at the last.
 *
 * <p>A load that writes leaves its receipt in the table's manifest. One that does not must leave
 * the table as it is, and so attaches the receipt to the rejects file, where the disk allows that.
 *
 * @param inputs null if there is no telling, and then nothing is remembered
 */
public record LastLoad(Table table, @Nullable String inputs) {
  private static final String ATTRIBUTE = "bikecount.receipt";

  /** The key covers the inputs and the rejects file. The summary is that of a repeat. */
  private record Receipt(String key, Summary summary) {}

  private record Attached(String fingerprint, Receipt receipt) {}

  public static LastLoad of(Table table, LoadRequest request, @Nullable String sourceChecksum) {
    if (request.dryRun() || sourceChecksum == null || !table.snapshot().damaged().isEmpty()) {
      return new LastLoad(table, null);
    }
    String release = String.valueOf(LastLoad.class.getPackage().getImplementationVersion());
    return new LastLoad(
        table,
        Json.write(
            List.of(
                release,
                sourceChecksum,
                table.location().name(),
                table.shape().name(),
                request.dialect(),
                request.limits(),
                request.policy())));
  }

  /** The summary that the load would give, if it is a repeat of the last. */
  public Optional<Summary> repeated() throws IOException {
    Receipt receipt = inputs == null ? null : find();
    return receipt != null && key().equals(receipt.key())
        ? Optional.ofNullable(receipt.summary())
        : Optional.empty();
  }

  /** For the manifest of a load that writes. */
  @Nullable JsonNode receipt(Summary summary) throws IOException {
    return inputs == null ? null : Json.MAPPER.valueToTree(new Receipt(key(), summary.repeated()));
  }

  /** For a load that writes nothing. */
  void attach(Summary summary) {
    try {
      UserDefinedFileAttributeView attributes = attributes();
      if (inputs != null && table.exists() && attributes != null) {
        attributes.write(
            ATTRIBUTE,
            UTF_8.encode(
                Json.write(
                    new Attached(table.state().fingerprint(), new Receipt(key(), summary)))));
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(LastLoad.class).warn("Could not keep the receipt", e);
    }
  }

  private @Nullable Receipt find() {
    UserDefinedFileAttributeView attributes = attributes();
    try {
      if (attributes != null && attributes.list().contains(ATTRIBUTE)) {
        ByteBuffer text = ByteBuffer.allocate(attributes.size(ATTRIBUTE));
        attributes.read(ATTRIBUTE, text);
        Attached attached = Json.MAPPER.readValue(text.array(), Attached.class);
        return table.state().fingerprint().equals(attached.fingerprint())
            ? attached.receipt()
            : null;
      }
    } catch (IOException none) {
      // There is no rejects file, or the disk keeps no attributes.
    }
    try {
      Manifest manifest = table.manifest();
      return manifest == null ? null : Json.MAPPER.convertValue(manifest.lastLoad(), Receipt.class);
    } catch (IllegalArgumentException damaged) {
      return null;
    }
  }

  private String key() throws IOException {
    FileSystem files = table.location().files();
    String rejects = files.exists(rejects()) ? Storage.checksum(files.open(rejects())) : "";
    return UUID.nameUUIDFromBytes((inputs + rejects).getBytes(UTF_8)).toString();
  }

  private @Nullable UserDefinedFileAttributeView attributes() {
    return Storage.isLocal(rejects())
        ? Files.getFileAttributeView(Storage.local(rejects()), UserDefinedFileAttributeView.class)
        : null;
  }

  private Path rejects() {
    return table.location().withSuffix(Storage.REJECTS_SUFFIX);
  }
}
