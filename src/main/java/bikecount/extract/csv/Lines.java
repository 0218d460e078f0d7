package bikecount.extract.csv;

import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.CharUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A file's lines as an editor numbers them, strictly decoded and in bounded memory. */
public final class Lines implements Closeable {
  static final int MAX_LENGTH = 100_000;

  /** A line without its end, which is kept apart for a cell that spans lines. */
  public record Line(long number, String text, String end) {
    private static final Pattern NO_DATA = Pattern.compile("(?i)\\h*|\"?sep=.\"?\\W*");

    /** Whether it is empty, or only tells a spreadsheet the delimiter. */
    public boolean isBlank() {
      return (text.isEmpty() || !CharUtils.isAsciiNumeric(text.charAt(0)))
          && NO_DATA.matcher(text).matches();
    }
  }

  private static final char END_OF_FILE = '\u001A';
  private static final String PADDING = "\0" + END_OF_FILE;

  /** No text has this character. It takes a bad byte's place, so that its line can be named. */
  private static final String BAD_BYTE = "\uFFFF";

  /** Joined downloads have a byte-order mark each. */
  private static final Pattern MARKS = Pattern.compile("^(?:\\x1A|\uFEFF)++");

  private final Reader reader;
  private final Charset charset;
  private final char[] buffer = new char[1 << 13];
  private final Consumer<String> warnings;
  private final Deque<Line> unread = new ArrayDeque<>();
  private String block = "";
  private int position;

  private long number = 1;
  private @Nullable Line ahead;

  /** Each warning is in words that " in" and the file's name can follow. */
  Lines(InputStream in, Charset charset, Consumer<String> warnings) {
    this.charset = charset;
    this.warnings = warnings;
    reader =
        new InputStreamReader(
            in,
            charset
                .newDecoder()
                .replaceWith(BAD_BYTE)
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE));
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

  /** The next line that is not blank, or null after the last. */
  public @Nullable Line nextFilled() throws IOException {
    Line line = next();
    while (line != null && line.isBlank()) {
      line = next();
    }
    return line;
  }

  /** Up to so many of the next lines, which stay to be read. */
  public List<Line> peek(int count) throws IOException {
    List<Line> lines = new ArrayList<>();
    while (lines.size() < count) {
      Line line = next();
      if (line == null) {
        break;
      }
      lines.add(line);
    }
    for (int i = lines.size() - 1; i >= 0; i--) {
      unread(lines.get(i));
    }
    return lines;
  }

  private Line withoutMarks(Line line) throws IOException {
    String text = line.text();
    char first = text.charAt(0);
    char last = text.charAt(text.length() - 1);
    boolean plain = CharUtils.isAsciiPrintable(first) && last > END_OF_FILE;
    if (plain) {
      return line;
    }
    // Zeros are padding only at the end of the file. Elsewhere they are a hole in it.
    if (last == '\0' || last == END_OF_FILE) {
      ahead = read();
      boolean atEnd = ahead == null || StringUtils.containsOnly(ahead.text(), PADDING);
      text = StringUtils.stripEnd(text, atEnd ? PADDING : String.valueOf(END_OF_FILE));
    }
    if (first == END_OF_FILE || text.length() < line.text().length()) {
      warnings.accept("Skipped an end-of-file mark or padding");
    }
    return new Line(line.number(), MARKS.matcher(text).replaceFirst(""), line.end());
  }

  private @Nullable Line read() throws IOException {
    String text = "";
    String end = "";
    while (end.isEmpty() && fill()) {
      int start = position;
      while (position < block.length() && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      text = text.concat(block.substring(start, position));
      if (text.length() > MAX_LENGTH) {
        text = withShortPadding(text);
      }
      if (position < block.length()) {
        end = lineEnd();
      }
    }
    // An end-of-file mark of one byte is no whole character in UTF-16.
    if (end.isEmpty() && charset.name().contains("UTF-16") && text.matches("\0*" + BAD_BYTE)) {
      text = PADDING;
    }
    if (text.contains(BAD_BYTE)) {
      String problem =
          "line %s has a byte that is not %s.\nMend that line, or ".formatted(number, charset);
      throw new Unreadable(
          problem + "name the file's encoding with --encoding.",
          problem + "save the file as UTF-8.");
    }
    return text.isEmpty() && end.isEmpty() ? null : new Line(number++, text, end);
  }

  /** Padding may be of any length, and one character of it tells as much. Text may not. */
  private String withShortPadding(String text) throws Unreadable {
    String shortened = StringUtils.stripEnd(text, PADDING) + '\0';
    if (shortened.length() > MAX_LENGTH) {
      throw tooLong(number);
    }
    return shortened;
  }

  /** Makes this line the next one again. */
  void unread(Line line) {
    unread.push(line);
  }

  static Unreadable tooLong(long line) {
    return new Unreadable(
        "the record on line %s is longer than the limit of %s characters.\nCheck that it is the right CSV file."
            .formatted(line, Text.number(MAX_LENGTH)));
  }

  private String lineEnd() throws IOException {
    if (block.charAt(position++) == '\n') {
      return "\n";
    }
    if (fill() && block.charAt(position) == '\n') {
      position++;
      return "\r\n";
    }
    return "\r";
  }

  private boolean fill() throws IOException {
    if (position == block.length()) {
      block = new String(buffer, 0, Math.max(reader.read(buffer), 0));
      position = 0;
    }
    return position < block.length();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
