package bikecount.extract.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Repairs UTF-8 that a program read in a one-byte encoding and saved again. */
public final class Mojibake {
  private static final List<String> MISREAD_AS =
      Stream.of("windows-1252", "x-MacRoman").map(Mojibake::highHalf).toList();

  /** Text in Latin letters. A repair that gives anything else is a coincidence. */
  private static final Pattern PLAUSIBLE =
      Pattern.compile("[\\x00-\\x7F\\xA0-\\u017F\\u0300-\\u036F\\u2000-\\u206F€−\\uFEFF]*");

  private Mojibake() {}

  /** Whether a text has a character with which a repairable sequence can start. */
  static boolean mayBeIn(String text) {
    return "ÂÃÅÌâ¬√≈‚".chars().anyMatch(start -> text.indexOf(start) >= 0);
  }

  /** The text as it was, or as it is unless all of it is such a misreading. */
  public static String repair(String text) {
    if (!mayBeIn(text)) {
      return text;
    }
    for (String highHalf : MISREAD_AS) {
      String undone = undo(text, highHalf);
      // It may have happened more than once.
      String repaired = undone == null ? null : repair(undone);
      if (repaired != null && PLAUSIBLE.matcher(repaired).matches()) {
        return repaired;
      }
    }
    return text;
  }

  private static @Nullable String undo(String text, String highHalf) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      char character = text.charAt(i);
      // Latin-1 has control characters where windows-1252 has letters, and both turn up.
      int code = character < 0xA0 ? character : 0x80 + highHalf.indexOf(character);
      if (code < 0x80 && character >= 0x80) {
        return null;
      }
      bytes[i] = (byte) code;
    }
    String undone = new String(bytes, UTF_8);
    return undone.contains("\uFFFD") ? null : undone;
  }

  private static String highHalf(String encoding) {
    byte[] bytes = new byte[0x80];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) (0x80 + i));
    return new String(bytes, Charset.forName(encoding));
  }
}
