package bikecount.extract.csv;

import static java.util.stream.Collectors.toSet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares the names of columns, however people and programs have spelled them. */
public final class ColumnName {
  private static final Pattern MARK_AS_R_NAMES_IT =
      Pattern.compile("^\"?(ï\\.\\.|X\\.U\\.FEFF\\.|\\.\\.\\.\\d+$)");
  private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern HOUR = Pattern.compile("^x?0?(\\d{1,2})$");

  private ColumnName() {}

  /** A name without case, accents, spaces or punctuation. An hour becomes a bare number. */
  public static String key(String name) {
    String unmarked = MARK_AS_R_NAMES_IT.matcher(name).replaceFirst("");
    String letters =
        IGNORED.matcher(Normalizer.normalize(unmarked, Normalizer.Form.NFKD)).replaceAll("");
    return HOUR.matcher(letters.toLowerCase(Locale.ROOT)).replaceFirst("$1");
  }

  /** A column without a name, or with another's, gets its position added, as in _c3. */
  static List<String> unique(List<String> names) {
    Set<String> written = names.stream().map(ColumnName::lowerCase).collect(toSet());
    Set<String> taken = new HashSet<>(Set.of(""));
    List<String> unique = new ArrayList<>();
    for (String name : names) {
      String free = name;
      if (taken.contains(lowerCase(name))) {
        do {
          free += "_c" + unique.size();
        } while (taken.contains(lowerCase(free)) || written.contains(lowerCase(free)));
      }
      taken.add(lowerCase(free));
      unique.add(free);
    }
    return unique;
  }

  private static String lowerCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
