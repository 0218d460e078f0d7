package bikecount.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** The table that a run is aimed at: locked, or only tried. */
public interface Destination extends Closeable {
  interface Write {
    void run() throws IOException;
  }

  Table table();

  /** Whether writes are skipped. */
  boolean isTrial();

  /** Writes unless someone else has since the opening, and keeps the digests of the result. */
  void write(List<Digests.Digest> after, Write write) throws IOException;
}
