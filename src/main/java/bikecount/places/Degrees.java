package bikecount.places;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of a place: two numbers of degrees, each with a sign or a point of the compass. */
public final class Degrees {
  private static final String NUMBER = "\\d+(?:[.,]\\d+)?";
  private static final String COMPASS =
      "(?<!\\p{L})(nord|north|sud|south|ouest|west|east|est|[nsewo])(?!\\p{L})";
  private static final String ANGLE =
      "(-?)(%1$s)\\h*(?:[°º]\\h*(?:(%1$s)\\h*['′’]\\h*(?:(%1$s)\\h*(?:[\"″”]|''))?)?)?"
          .formatted(NUMBER);
  private static final Pattern LETTER_FIRST =
      Pattern.compile("(?i)(?:" + COMPASS + "\\h*)?" + ANGLE + "()");
  private static final Pattern LETTER_LAST =
      Pattern.compile("(?i)()" + ANGLE + "(?:\\h*" + COMPASS + ")?");
  private static final Pattern STARTS_WITH_LETTER = Pattern.compile("(?i)\\W*" + COMPASS);

  private Degrees() {}

  /** Some programs put the longitude first. Anywhere in France, it is the smaller of the two. */
  public static Optional<Place> place(String text) {
    double[] degrees =
        (STARTS_WITH_LETTER.matcher(text).lookingAt() ? LETTER_FIRST : LETTER_LAST)
            .matcher(text.replace('−', '-'))
            .results()
            .mapToDouble(Degrees::value)
            .sorted()
            .toArray();
    // Zero and zero is how some programs write that there is no place.
    boolean usable =
        degrees.length == 2 && degrees[0] >= -180 && degrees[1] > 0 && degrees[1] <= 90;
    return usable ? Optional.of(new Place(degrees[1], degrees[0])) : Optional.empty();
  }

  private static double value(MatchResult angle) {
    String compass =
        requireNonNullElse(angle.group(1), "") + requireNonNullElse(angle.group(6), "");
    double size =
        number(angle.group(3)) + number(angle.group(4)) / 60 + number(angle.group(5)) / 3600;
    return !angle.group(2).isEmpty() || compass.matches("(?i)[swo].*") ? -size : size;
  }

  private static double number(@Nullable String text) {
    return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
  }
}
