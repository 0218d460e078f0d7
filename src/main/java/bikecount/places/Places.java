package bikecount.places;

import static java.util.Objects.requireNonNullElse;

import bikecount.extract.csv.ColumnName;
import bikecount.extract.csv.Numbers;
import bikecount.model.DecimalMark;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;

/**
 * Where the loops are.
 *
 * @param byKey by each loop's number or name, however that is spelled
 */
public record Places(Map<String, Spot> byKey) implements Serializable {
  public static final Places NONE = new Places(Map.of());

  /** A loop's line in the file. */
  public record Spot(String loop, String label, Place place) implements Serializable {
    private static final int LONGEST_DETAIL = 40;

    /** What tells its place from others of that name, such as "Jean Bart", or empty. */
    public String detail() {
      String inBrackets = requireNonNullElse(StringUtils.substringBetween(label, "(", ")"), "");
      return StringUtils.abbreviate(inBrackets.replace('_', ' '), LONGEST_DETAIL);
    }
  }

  public Optional<Spot> of(String loop) {
    return Optional.ofNullable(byKey.get(key(loop)));
  }

  /** The place of each of these loops that has one. */
  public Map<String, Place> of(List<String> loops) {
    Map<String, Place> found = new TreeMap<>();
    for (String loop : loops) {
      of(loop).ifPresent(spot -> found.put(loop, spot.place));
    }
    return found;
  }

  static String key(String loop) {
    String number = Numbers.loop(loop, () -> DecimalMark.POINT);
    return Numbers.isDigits(number) ? number : ColumnName.key(number);
  }
}
