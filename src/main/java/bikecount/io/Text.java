package bikecount.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Words for people, and users' text made safe for where it is shown. */
public final class Text {
  /** In Azure's addresses, the name before the @ is a container. */
  private static final Pattern USER = Pattern.compile("(?<=://)(?<!(?:abfs|wasb)s?://)[^/?#\\s]*@");

  /** A web address that goes on after its host and its port, up to any punctuation at its end. */
  private static final Pattern WEB_ADDRESS =
      Pattern.compile("(?i)https?://[^/?#\\s]+[/?#]\\S*?(?=['\"),.:]*+(\\s|$))");

  private static final Pattern HOST_AND_PATH =
      Pattern.compile(
          "(?is)https?://(?:[^/?#]*@)?(?<host>\\[[^]]*]|[^/?#:]*)[^/?#]*(?<path>[^?#]*).*");

  /** A file's name, unless parameters follow it in the path. */
  private static final Pattern DATA_FILE = Pattern.compile("(?i)/[^/;]+\\.(csv|gz|zip)$");

  /** In HDFS's addresses, a number after the colon is a port, and an @ is part of the path. */
  private static final Pattern SLASHED_PASSWORD =
      Pattern.compile("(?<=://)(?!(?<=hdfs://)[^/:\\s]*:\\d+/)[^/:\\s]*:\\S*@");

  private static final Pattern FORMULA = Pattern.compile("(?U)[\\t\\r]|\\s*[-=+@＝＋－＠]");
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

  private Text() {}

  /** Formats alike in any locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on a cluster's class path.
  public static String format(String format, Object... values) {
    return String.format(Locale.US, format, values);
  }

  public static String number(long value) {
    return format("%,d", value);
  }

  /** Such as "1 row" or "1,200 rows". */
  public static String plural(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The first few names, and how many more there are. */
  public static String some(List<String> names, int limit) {
    return names.size() <= limit
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, limit)) + " and " + (names.size() - limit) + " more";
  }

  /** The first line of what lies at the root of a failure. */
  public static String cause(Throwable failure) {
    return StringUtils.substringBefore(ExceptionUtils.getRootCauseMessage(failure), "\n");
  }

  /**
   * Drops the user and the password of each address, and gives a web address its {@link
   * #nameOfUrl}.
   */
  public static String withoutSecrets(String text) {
    String bare = SLASHED_PASSWORD.matcher(USER.matcher(text).replaceAll("")).replaceAll("");
    return WEB_ADDRESS
        .matcher(bare)
        .replaceAll(url -> Matcher.quoteReplacement(nameOfUrl(url.group())));
  }

  /**
   * A web address's host, with the name of its file if that is plainly one. Any other part may be a
   * secret, as the path of a share link is.
   */
  public static String nameOfUrl(String url) {
    Matcher parts = HOST_AND_PATH.matcher(url);
    if (!parts.matches()) {
      throw new IllegalArgumentException("It is no web address.");
    }
    Matcher file = DATA_FILE.matcher(parts.group("path"));
    return parts.group("host") + (file.find() ? file.group() : "");
  }

  /** Puts an apostrophe before a cell that a spreadsheet would run as a formula. */
  public static String forSpreadsheet(String cell) {
    return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
  }

  /** Spells out the characters that a terminal would obey, line breaks included. */
  public static String forTerminal(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> String.format("\\\\u%04x", (int) found.group().charAt(0)));
  }

  /** A name as Spark SQL takes it, whatever its characters. */
  public static String inBackticks(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** A user's cell or line in quotes, cut to a length that suits a message. */
  public static String quoted(String text) {
    return '"' + StringUtils.abbreviate(text, 60) + '"';
  }
}
