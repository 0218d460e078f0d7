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
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A file's lines as an editor numbers them, strictly decoded and in bounded memory. */
public final class Lines implements Closeable {
  static final int MAX_LENGTH = 100_000;

  /** A line without its end, which is kept apart for a cell that spans lines. */
  public record Line(long number, String text, String end) {}

  private static final char END_OF_FILE = '\u001A';
  private static final String PADDING = "\0" + END_OF_FILE;
  private static final String SKIPPED = "Skipped an end-of-file mark or padding";

  /** Joined downloads have a byte-order mark each, which may itself have been encoded twice. */
  private static final Pattern MARKS = Pattern.compile("^(?:\\x1A|\uFEFF|ï»¿|Ôªø)++");

  private final InputStream in;
  private final Consumer<String> warnings;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private final Deque<Line> unread = new ArrayDeque<>();
  private long number = 1;
  private @Nullable Line ahead;

  Lines(InputStream in, Charset charset, Consumer<String> warnings) {
    this.in = in;
    this.warnings = warnings;
    this.decoder = charset.newDecoder();
  }

  /** The next line, or null after the last. */
  public @Nullable Line next() throws IOException {
    if (!unread.isEmpty()) {
      return unread.pop();
    }
    Line line = ahead == null ? read() : ahead;
    ahead = null;
    return line == null || line.text().isEmpty() ? line : withoutMarks(line);
  }

  private Line withoutMarks(Line line) throws IOException {
    String text = line.text();
    char first = text.charAt(0);
    char last = text.charAt(text.length() - 1);
    if (first < '\u007F' && first != END_OF_FILE && last > END_OF_FILE) {
      return line;
    }
    // Zeros are padding only at the end of the file. Elsewhere they are a hole in it.
    if (last == '\0' || last == END_OF_FILE) {
      ahead = read();
      boolean atEnd = ahead == null || StringUtils.containsOnly(ahead.text(), PADDING);
      text = StringUtils.stripEnd(text, atEnd ? PADDING : String.valueOf(END_OF_FILE));
    }
    if (first == END_OF_FILE || text.length() < line.text().length()) {
      warn(SKIPPED);
    }
    return new Line(line.number(), MARKS.matcher(text).replaceFirst(""), line.end());
  }

  /** Tells of a repair, in words that " in" and the file's name can follow. */
  void warn(String repair) {
    warnings.accept(repair);
  }

  private @Nullable Line read() throws IOException {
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
        // Padding may be of any length, and one character of it tells as much.
        text = StringUtils.stripEnd(text, PADDING) + '\0';
        if (text.length() > MAX_LENGTH) {
          throw tooLong(number);
        }
      }
      if (end < limit) {
        return new Line(number++, text, lineEnd());
      }
    }
    return text.isEmpty() ? null : new Line(number++, text, "");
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
        // A mark of one byte is no whole character in UTF-16.
        if (read < 0
            && bytes.remaining() == 1
            && PADDING.indexOf(bytes.get(bytes.position())) >= 0) {
          bytes.get();
          warn(SKIPPED);
        }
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
