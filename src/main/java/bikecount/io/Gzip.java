package bikecount.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Unpacks gzip as the gzip program does. */
public final class Gzip {
  private Gzip() {}

  /** Whether these bytes start as gzip does. They stay to be read. */
  public static boolean starts(BufferedInputStream bytes) throws IOException {
    bytes.mark(2);
    byte[] magic = bytes.readNBytes(2);
    bytes.reset();
    return GzipCompressorInputStream.matches(magic, magic.length);
  }

  /**
   * Every member of a file, past any zero bytes that pad them. Unlike the JDK's reader, it fails on
   * a cut anywhere in the file.
   */
  public static InputStream unpack(BufferedInputStream packed) throws IOException {
    return new InputStream() {
      private InputStream member = new GzipCompressorInputStream(packed);

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = member.read(buffer, offset, length);
        while (read < 0 && skipPadding(packed)) {
          member = new GzipCompressorInputStream(packed);
          read = member.read(buffer, offset, length);
        }
        return read;
      }

      @Override
      public int read() throws IOException {
        byte[] one = readNBytes(1);
        return one.length == 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public void close() throws IOException {
        member.close();
      }
    };
  }

  /** False at the end of the file. */
  private static boolean skipPadding(BufferedInputStream packed) throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    packed.reset();
    return next > 0;
  }
}
