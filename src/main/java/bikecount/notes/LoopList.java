package bikecount.notes;

import bikecount.extract.csv.Numbers;
import bikecount.model.DecimalMark;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the loops that one cell of the notes names. People part them by a plus, a comma or a space,
 * and a loop's own name may have the last two, as La Chapelle sur Erdre has.
 *
 * @param known the table's loops
 */
record LoopList(Set<String> known) {
  /** Each once, with its number padded as in the table. */
  List<String> in(@Nullable String cell) {
    return parts(cell == null ? "" : cell, '+').stream()
        .flatMap(this::atCommas)
        .distinct()
        .toList();
  }

  private Stream<String> atCommas(String text) {
    return isKnown(text)
        ? Stream.of(loop(text))
        : parts(text, ',').stream().flatMap(this::atSpaces);
  }

  /** Words that name no loop stay together, so that a warning can quote them. */
  private Stream<String> atSpaces(String text) {
    List<String> words = parts(text, ' ');
    boolean isList =
        words.stream().allMatch(Numbers::isDigits) || words.stream().anyMatch(this::isKnown);
    return isList && !isKnown(text) ? words.stream().map(LoopList::loop) : Stream.of(loop(text));
  }

  private boolean isKnown(String text) {
    return known.contains(loop(text));
  }

  private static String loop(String text) {
    return Numbers.loop(text, () -> DecimalMark.POINT);
  }

  private static List<String> parts(String text, char separator) {
    return Stream.of(StringUtils.split(text, separator))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
