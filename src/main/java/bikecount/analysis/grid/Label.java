package bikecount.analysis.grid;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** A label of the form "NAME vers DIRECTION", with spaces for its underscores. */
public record Label(String name, String direction) {
  private static final Pattern FORM = Pattern.compile("(?is)(.+) vers (.+)");
  private static final Pattern COMPASS =
      Pattern.compile("(?:le |l['’] ?)?(nord|sud)?[- ]?(est|ouest)?");
  private static final String[] FRENCH = {"nord", "sud", "ouest", "est"};
  private static final String[] ENGLISH = {"north", "south", "west", "east"};
  private static final String[] OPPOSITE = {"south", "north", "east", "west"};

  /** Nothing if the loop's label has another form. */
  public static Optional<Label> of(Loop loop) {
    String text = requireNonNullElse(loop.label(), "").replace('_', ' ');
    Matcher parts = FORM.matcher(StringUtils.normalizeSpace(text));
    return parts.matches()
        ? Optional.of(new Label(parts.group(1), parts.group(2)))
        : Optional.empty();
  }

  /** Such as "northeast", or empty if the direction is no point of the compass. */
  public String compass() {
    Matcher point = COMPASS.matcher(direction.toLowerCase(Locale.ROOT));
    if (!point.matches()) {
      return "";
    }
    String french = requireNonNullElse(point.group(1), "") + requireNonNullElse(point.group(2), "");
    return StringUtils.replaceEach(french, FRENCH, ENGLISH);
  }

  /** Such as "southwest", or empty as the compass is. */
  String oppositeCompass() {
    return StringUtils.replaceEach(compass(), ENGLISH, OPPOSITE);
  }
}
