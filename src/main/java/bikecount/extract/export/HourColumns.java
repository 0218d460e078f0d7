package bikecount.extract.export;

import bikecount.extract.csv.ColumnName;
import bikecount.extract.csv.Numbers;
import bikecount.model.Export;
import bikecount.model.Unreadable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Which columns of a header hold the 24 hours of a day. */
final class HourColumns {
  static final int ABSENT = -1;

  /** The portal's own names, as {@link ColumnName#key} gives them. */
  private static final Pattern USUAL = Pattern.compile("1?\\d|2[0-3]");

  /** The words that spreadsheets, pandas and R put around the number of an hour. */
  private static final Pattern WORDS =
      Pattern.compile(
          "(?:[ht]|hrs?|hours?|heures?|x|de|a|to|[ap]m|total|count|comptage|nb|valeur|value|velos|bikes)+");

  private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d+");

  private final int[] columns = new int[24];
  private final Set<Integer> named = new HashSet<>();
  private String ambiguity = "";

  private HourColumns() {
    Arrays.fill(columns, ABSENT);
  }

  /** Refuses a header that has one of the portal's own hour columns twice. */
  static HourColumns of(List<String> header) throws Unreadable {
    SortedMap<Integer, List<Integer>> usual = byHour(header, HourColumns::usualHour);
    SortedMap<Integer, List<Integer>> found =
        usual.size() == 24 ? usual : byHour(header, HourColumns::hour);
    HourColumns hours = new HourColumns();
    found.values().forEach(hours.named::addAll);
    // A lone column 0 or 1 is more likely the index that pandas or R adds.
    if (found.size() == 1 && !usual.headMap(2).isEmpty()) {
      return hours;
    }
    for (Map.Entry<Integer, List<Integer>> hour : found.entrySet()) {
      if (hour.getKey() == 24) {
        hours.ambiguity =
            "the hour columns go up to 24, and may be named for the start or the end of each hour";
      } else if (hour.getValue().size() == 1) {
        hours.columns[hour.getKey()] = hour.getValue().get(0);
      } else if (usual.size() == 24) {
        throw Layout.twice(Export.HOUR_NAMES.get(hour.getKey()));
      } else {
        hours.ambiguity =
            "more than one column is named for hour " + Export.HOUR_NAMES.get(hour.getKey());
      }
    }
    if (!hours.ambiguity.isEmpty()) {
      // Which is which does not matter to a day's total, nor to how many hours it lacks.
      List<Integer> inOrder = hours.named.stream().sorted().toList();
      Arrays.setAll(hours.columns, hour -> inOrder.size() == 24 ? inOrder.get(hour) : ABSENT);
    }
    return hours;
  }

  /** The column of each hour, or {@link #ABSENT}. */
  int[] columns() {
    return columns;
  }

  boolean isNamedForAnHour(int column) {
    return named.contains(column);
  }

  /** Why these are not surely the hours 00 to 23, if the header has any hour column. */
  Optional<String> flaw() {
    if (!ambiguity.isEmpty()) {
      return Optional.of(ambiguity);
    }
    List<String> absent =
        IntStream.range(0, 24)
            .filter(hour -> columns[hour] == ABSENT)
            .mapToObj(Export.HOUR_NAMES::get)
            .toList();
    return absent.isEmpty() || absent.size() == 24
        ? Optional.empty()
        : Optional.of("there is no column for hour " + String.join(", ", absent));
  }

  private static SortedMap<Integer, List<Integer>> byHour(
      List<String> header, Function<String, OptionalInt> hourOf) {
    SortedMap<Integer, List<Integer>> found = new TreeMap<>();
    for (int column = 0; column < header.size(); column++) {
      OptionalInt hour = hourOf.apply(header.get(column));
      if (hour.isPresent()) {
        found.computeIfAbsent(hour.getAsInt(), none -> new ArrayList<>()).add(column);
      }
    }
    return found;
  }

  /** The key drops punctuation, and so would take 1-2 for hour 12. */
  private static OptionalInt usualHour(String name) {
    String key = ColumnName.key(name);
    return USUAL.matcher(key).matches() && !name.matches(".*\\d\\D+\\d.*")
        ? OptionalInt.of(Integer.parseInt(key))
        : OptionalInt.empty();
  }

  /** The hour that a name such as 7h, 07:00, 0700, hour_7, 7 AM or 07-08 starts at. */
  private static OptionalInt hour(String name) {
    String plain =
        StringUtils.stripAccents(name).toLowerCase(Locale.ROOT).replaceAll("([ap])\\.m\\b", "$1m");
    List<String> tokens =
        TOKEN
            .matcher(plain.replaceAll("(?<!\\d)(\\d\\d)(00|59)(?!\\d)", "$1:$2"))
            .results()
            .map(MatchResult::group)
            .toList();
    if (!tokens.stream()
        .allMatch(token -> token.matches("\\d\\d?") || WORDS.matcher(token).matches())) {
      return usualHour(name);
    }
    List<Integer> numbers =
        tokens.stream().filter(Numbers::isDigits).map(Integer::valueOf).toList();
    if (numbers.isEmpty() || numbers.get(0) > 24) {
      return OptionalInt.empty();
    }
    int start = numbers.get(0);
    // Whatever follows the start must be its minutes, or the end of the same hour.
    if (!List.of(start, start + 1, start % 12 + 1, 0, 59).containsAll(numbers)) {
      return OptionalInt.empty();
    }
    Optional<String> half = tokens.stream().filter(token -> token.matches("[ap]m")).findFirst();
    if (half.isEmpty()) {
      return OptionalInt.of(start);
    }
    return OptionalInt.of(start % 12 + (half.get().equals("pm") ? 12 : 0));
  }
}
