package bikecount.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Gzip, which a file shows by its first bytes and not by its name. */
public final class Gzip {
  private Gzip() {}

  /** Whether these bytes start as gzip does. They stay to be read. */
  public static boolean starts(BufferedInputStream bytes) throws IOException {
    bytes.mark(2);
    byte[] magic = bytes.readNBytes(2);
    bytes.reset();
    return GzipCompressorInputStream.matches(magic, magic.length);
  }

  /** Bytes that are not gzip stay as they are. Unlike the JDK's reader, this one fails on a cut. */
  public static InputStream unpacked(InputStream file) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(file);
    return starts(bytes)
        ? new GzipCompressorInputStream(bytes, /* decompressConcatenated= */ true)
        : bytes;
  }
}
