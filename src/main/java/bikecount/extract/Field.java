package bikecount.extract;

import static java.util.stream.Collectors.toSet;

import bikecount.extract.csv.Mojibake;
import bikecount.model.Export;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A value that an export gives, with the names that its column has had, best first. */
enum Field {
  LOOP(Export.LOOP, "boucle_num", Field.HISTORY_LOOP),
  DATE(Export.DATE, "dateformat", "Jour"),
  TOTAL(Export.TOTAL, "Comptage relevé"),
  ANOMALY(Export.ANOMALY, "probabilite_presence_anomalie", "Anomalie"),
  LABEL(Export.LABEL, Field.HISTORY_LABEL),
  NUMBER_AND_LABEL("Boucle de comptage", "boucle_libelle"),
  HOLIDAY(Export.HOLIDAY, "vacances_zone_b"),
  WEEKDAY("Jour de la semaine"),
  /** Known, and not read. */
  MODELLED("Valeur modélisée");

  static final String HISTORY_LOOP = "Identifiant du compteur";
  static final String HISTORY_LABEL = "Nom du compteur";

  private static final Pattern MARK_AS_R_NAMES_IT =
      Pattern.compile("^\"?(ï\\.\\.|X\\.U\\.FEFF\\.|\\.\\.\\.\\d+$)");
  private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern HOUR = Pattern.compile("^x?0?(\\d{1,2})$");
  private static final Set<String> KEYS =
      Stream.of(values()).flatMap(field -> field.names().stream()).map(Field::key).collect(toSet());

  private final String names;

  Field(String... names) {
    this.names = String.join(";", names);
  }

  List<String> names() {
    return List.of(names.split(";", -1));
  }

  /** A column's name without case, accents, spaces or punctuation; an hour as a bare number. */
  static String key(String name) {
    String unmarked = MARK_AS_R_NAMES_IT.matcher(Mojibake.repair(name)).replaceFirst("");
    String letters =
        IGNORED.matcher(Normalizer.normalize(unmarked, Normalizer.Form.NFKD)).replaceAll("");
    return HOUR.matcher(letters.toLowerCase(Locale.ROOT)).replaceFirst("$1");
  }

  /** Whether any layout has had a column of this key, or it is the index that R or pandas adds. */
  static boolean isKnown(String key) {
    return KEYS.contains(key) || key.matches("x?|index|rownames|unnamed\\d+|column\\d+");
  }

  /** How many different known names a line holds, if it is cut at any of these delimiters. */
  static long namesIn(String line, String delimiters) {
    return Stream.of(StringUtils.split(line, delimiters))
        .filter(cell -> cell.chars().anyMatch(Character::isLetter))
        .map(Field::key)
        .filter(KEYS::contains)
        .distinct()
        .count();
  }
}
