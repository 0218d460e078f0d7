package bikecount.extract.csv;

import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A file's lines as an editor numbers them, strictly decoded and in bounded memory. */
public final class Lines implements Closeable {
  static final int MAX_LENGTH = 100_000;

  /** A line without its end, which is kept apart for a cell that spans lines. */
  public record Line(long number, String text, String end) {}

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private final Deque<Line> unread = new ArrayDeque<>();
  private long number = 1;

  Lines(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder();
  }

  /** The next line, or null after the last. */
  public @Nullable Line next() throws IOException {
    if (!unread.isEmpty()) {
      return unread.pop();
    }
    String text = "";
    while (fill()) {
      char[] buffer = chars.array();
      int start = chars.position();
      int limit = chars.limit();
      int end = start;
      while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
        end++;
      }
      text = text.concat(new String(buffer, start, end - start));
      chars.position(end);
      if (text.length() > MAX_LENGTH) {
        throw tooLong(number);
      }
      if (end < limit) {
        return line(text, lineEnd());
      }
    }
    return text.isEmpty() ? null : line(text, "");
  }

  /** Makes this line the next one again. */
  void unread(Line line) {
    unread.push(line);
  }

  static Unreadable tooLong(long line) {
    return new Unreadable(
        "the record on line %s is longer than the limit of %s characters.\nCheck that the file is the CSV export."
            .formatted(line, Text.number(MAX_LENGTH)));
  }

  private Line line(String text, String end) {
    // Joined downloads have a byte-order mark each.
    return new Line(number++, StringUtils.stripStart(text, "\uFEFF"), end);
  }

  private String lineEnd() throws IOException {
    if (chars.get() == '\n') {
      return "\n";
    }
    if (fill() && chars.get(chars.position()) == '\n') {
      chars.get();
      return "\r\n";
    }
    return "\r";
  }

  /** Decodes up to a bad byte, and fails only once the text before it has been read. */
  private boolean fill() throws IOException {
    while (!chars.hasRemaining()) {
      bytes.compact();
      int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
      bytes.position(bytes.position() + Math.max(read, 0)).flip();
      CoderResult result = decoder.decode(bytes, chars.clear(), false);
      if (!chars.flip().hasRemaining() && (result.isError() || read < 0)) {
        if (bytes.hasRemaining()) {
          throw new Unreadable(
              "line %s has a byte that is not %s.\nMend that line, or name the file's encoding with --encoding."
                  .formatted(number, decoder.charset()));
        }
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
