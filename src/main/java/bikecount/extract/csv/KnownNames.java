package bikecount.extract.csv;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The names by which a kind of file's header is told from its titles.
 *
 * @param keyOf turns a cell into the form that the keys have
 * @param least how many of the keys a header has at least
 */
public record KnownNames(UnaryOperator<String> keyOf, Set<String> keys, int least) {
  /** A header must have all of these, in any case. */
  static KnownNames allOf(List<String> names) {
    UnaryOperator<String> keyOf =
        cell -> StringUtils.strip(Values.trimmed(cell), "\" ").toLowerCase(Locale.ROOT);
    return new KnownNames(keyOf, Set.copyOf(names), names.size());
  }

  /** How many different known names a line holds, if it is cut at any of these delimiters. */
  long countIn(String line, String delimiters) {
    return Stream.of(StringUtils.split(line, delimiters))
        .filter(cell -> cell.chars().anyMatch(Character::isLetter))
        .map(keyOf)
        .filter(keys::contains)
        .distinct()
        .count();
  }
}
