package bikecount.extract.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * A file in any encoding as blocks of UTF-8, with one byte in each character of a string. Such a
 * string costs only a copy, and can be searched for ASCII before any of it is decoded.
 */
final class Utf8Blocks implements Closeable {
  private static final String NO_UTF_8 = "\u00FF";

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16);
  private boolean failed;

  Utf8Blocks(InputStream in, Charset charset) {
    this.in = in;
    decoder = charset.newDecoder();
  }

  /** The next block, which may end within a character. It is empty at the end of the file. */
  String next() throws IOException {
    if (charset().equals(UTF_8)) {
      return new String(bytes.array(), 0, Math.max(in.read(bytes.array()), 0), ISO_8859_1);
    }
    return failed ? "" : recoded();
  }

  /** Decodes a piece that holds whole characters, and fails on any bad byte. */
  static String decode(String piece) throws CharacterCodingException {
    // Java 17 takes three times as long over a line with an accent, so Latin-1 is done here.
    byte[] text = piece.getBytes(ISO_8859_1);
    int length = 0;
    int at = 0;
    while (at < text.length) {
      int code = text[at++];
      if (code < 0) {
        if ((code & 0xFE) != 0xC2 || at == text.length || (text[at] & 0xC0) != 0x80) {
          return UTF_8.newDecoder().decode(ByteBuffer.wrap(piece.getBytes(ISO_8859_1))).toString();
        }
        code = (code << 6) | (text[at++] & 0x3F);
      }
      text[length++] = (byte) code;
    }
    return new String(text, 0, length, ISO_8859_1);
  }

  /** How many characters a piece has so far. */
  static int length(String piece) {
    return new String(piece.getBytes(ISO_8859_1), UTF_8).length();
  }

  Charset charset() {
    return decoder.charset();
  }

  /** A bad byte ends the text with one that is bad in UTF-8 too, so that its line can be named. */
  private String recoded() throws IOException {
    while (true) {
      bytes.compact();
      int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
      bytes.position(bytes.position() + Math.max(read, 0)).flip();
      CoderResult result = decoder.decode(bytes, chars.clear(), false);
      if (chars.flip().hasRemaining()) {
        return new String(chars.toString().getBytes(UTF_8), ISO_8859_1);
      }
      // A mark of one byte is no whole character in UTF-16.
      if (read < 0
          && bytes.remaining() == 1
          && Lines.PADDING.indexOf(bytes.get(bytes.position())) >= 0) {
        return Character.toString(bytes.get());
      }
      if (result.isError() || read < 0) {
        failed = bytes.hasRemaining();
        return failed ? NO_UTF_8 : "";
      }
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
