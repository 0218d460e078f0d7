package bikecount.extract.files;

import bikecount.io.Gzip;
import bikecount.io.Text;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;

/**
 * Saves what a server sends, and fails if it is cut short, while it can still be asked for again.
 */
final class Body {
  private static final int BUFFER_BYTES = 1 << 16;

  private Body() {}

  static void save(HttpURLConnection connection, Path file, Consumer<String> progress)
      throws IOException {
    BufferedInputStream body = new BufferedInputStream(connection.getInputStream());
    boolean gzip = Gzip.starts(body);
    byte last = copy(body, file, progress);
    long size = Files.size(file);
    long promised = connection.getContentLengthLong();
    // With neither a length nor chunks, only a broken last line can show a cut. Gzip shows its own.
    boolean unframed =
        promised < 0 && connection.getHeaderField("Transfer-Encoding") == null && !gzip;
    boolean endsALine = last == '\n' || last == '\r' || last == 0;
    if (size < promised || (unframed && !endsALine)) {
      throw new IOException("cut short after " + Text.plural(size, "byte"));
    }
    if (gzip) {
      // Reading it through shows a cut, and a size past the limit.
      Archives.textSize(Files.newInputStream(file), size, Archives.MAX_BYTES);
      if (String.valueOf(connection.getContentEncoding()).matches("(?i).*gzip.*")) {
        unpack(file);
      }
    }
  }

  /** Returns the last byte. */
  private static byte copy(InputStream body, Path file, Consumer<String> progress)
      throws IOException {
    byte last = '\n';
    long size = 0;
    try (body;
        OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int read = body.read(buffer); read > 0; read = body.read(buffer)) {
        out.write(buffer, 0, read);
        size += read;
        last = buffer[read - 1];
        progress.accept("Downloading, " + Text.number(size / 1000) + " kB");
      }
    }
    return last;
  }

  /** What the server packed for the way may itself be a gzip file or a zip archive. */
  private static void unpack(Path file) throws IOException {
    File unpacked = Spools.of(Gzip.unpacked(Files.newInputStream(file)));
    Files.move(unpacked.toPath(), file, StandardCopyOption.REPLACE_EXISTING);
  }
}
