package bikecount.table;

import bikecount.model.Shape;
import bikecount.table.Manifest.Digest;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table that a run is aimed at: locked, or only tried. */
public interface Destination extends Closeable {
  interface Write {
    void run() throws IOException;
  }

  /** What the manifest is to say of the table after a write. */
  record Result(Shape shape, List<Digest> digests, @Nullable JsonNode lastLoad) {}

  Table table();

  /** Whether writes are skipped. */
  boolean isTrial();

  /** Gets ready for a write in the background. Closing waits for that to end. */
  Closeable prepare();

  /** Writes unless someone else has since the opening. */
  void write(Write write, Result result) throws IOException;
}
