package bikecount.extract.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.io.Gzip;
import bikecount.model.Unreadable;
import com.glaforge.i18n.io.SmartEncodingInputStream;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from a file's first bytes what it holds, whatever its name says. */
public final class Content {
  private static final int HEAD_BYTES = 1 << 20;

  /** The library does not look at the last bytes of its buffer. */
  private static final int UNREAD_BY_THE_GUESS = 8;

  private static final String SAVE_AS_CSV = "Save or download it as CSV.";

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Latin letters in UTF-16 or UTF-32, when they are decoded as anything narrower. */
  private static final Pattern ZEROS_BETWEEN_LETTERS = Pattern.compile("\\x00*([^\\x00]\\x00+){4}");

  private record Kind(String signature, String name, String advice) {}

  private static final List<Kind> NOT_CSV =
      List.of(
          new Kind(
              "PK\\x03\\x04.*(xl/|\\[Content_Types]|opendocument\\.spreadsheet)",
              "a workbook (Excel or OpenDocument)",
              SAVE_AS_CSV),
          new Kind("\\xD0\\xCF\\x11\\xE0", "an Excel workbook", SAVE_AS_CSV),
          new Kind(
              "PK(\\x03\\x04|\\x05\\x06)",
              "a zip archive within an archive",
              "Unzip it and load its CSV."),
          new Kind(
              "BZh\\d1AY|\\xFD7zXZ|7z\\xBC\\xAF|\\x28\\xB5\\x2F\\xFD|\\x1F\\x8B|.{257}ustar",
              "an archive other than zip or plain gzip",
              "Unpack it and load its CSV."),
          new Kind("PAR1", "a Parquet file", SAVE_AS_CSV),
          new Kind("%PDF-", "a PDF file", SAVE_AS_CSV));

  private static final List<Kind> NOT_CSV_TEXT =
      List.of(
          new Kind(
              "(?i)\\s*<(!doctype html|!--|html|head|body|table|meta|title|div|h1)",
              "an HTML page",
              "If it is a download, check the address: it must be that of the CSV file."),
          new Kind("\\s*<\\?xml", "an XML file", SAVE_AS_CSV),
          new Kind("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]])", "a JSON file", SAVE_AS_CSV));

  private Content() {}

  /** The lines of a text file, unpacked and decoded. Closing them closes the stream. */
  public static Lines open(InputStream file, @Nullable String encoding, Consumer<String> warnings)
      throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(Gzip.unpacked(file));
    byte[] head = peek(bytes, HEAD_BYTES);
    refuseAny(NOT_CSV, new String(head, ISO_8859_1));
    Charset charset = encoding == null ? encodingOf(head) : Charset.forName(encoding);
    String text = new String(head, charset).replace("\uFEFF", "");
    refuseAny(NOT_CSV_TEXT, text);
    if (ZEROS_BETWEEN_LETTERS.matcher(text).lookingAt()) {
      String problem =
          "it has zero bytes between its letters, as UTF-16 without a byte-order mark has.\n";
      throw new Unreadable(
          problem + "Name its encoding, as in --encoding UTF-16LE, or save it as UTF-8.",
          problem + "Save it as UTF-8.");
    }
    return new Lines(bytes, charset, warnings);
  }

  /** UTF-8, UTF-16 with its mark, or else windows-1252. Plain ASCII may go on as UTF-8. */
  private static Charset encodingOf(byte[] head) throws IOException {
    // A whole file gets room after it. A head does not, since it may end within a character.
    int buffer = Math.min(head.length + UNREAD_BY_THE_GUESS, HEAD_BYTES);
    Charset guess =
        new SmartEncodingInputStream(new ByteArrayInputStream(head), buffer, WINDOWS_1252, false)
            .getEncoding();
    return guess.equals(US_ASCII) ? UTF_8 : guess;
  }

  private static byte[] peek(InputStream bytes, int length) throws IOException {
    bytes.mark(length);
    byte[] head = bytes.readNBytes(length);
    bytes.reset();
    return head;
  }

  private static void refuseAny(List<Kind> kinds, String head) throws Unreadable {
    for (Kind kind : kinds) {
      if (Pattern.compile(kind.signature(), Pattern.DOTALL).matcher(head).lookingAt()) {
        throw new Unreadable("it is " + kind.name() + ", not CSV.\n" + kind.advice());
      }
    }
  }
}
