package bikecount.extract.export;

import static java.util.stream.Collectors.toSet;

import bikecount.extract.csv.ColumnName;
import bikecount.extract.csv.KnownNames;
import bikecount.model.Export;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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

  private static final Set<String> KEYS =
      Stream.of(values())
          .flatMap(field -> field.names().stream())
          .map(ColumnName::key)
          .collect(toSet());

  /** Three known names make a header. A title may well have one or two. */
  static final KnownNames HEADER = new KnownNames(ColumnName::key, KEYS, 3);

  private final String names;

  Field(String... names) {
    this.names = String.join(";", names);
  }

  List<String> names() {
    return List.of(names.split(";", -1));
  }

  /** Whether any layout has had a column of this key, or it is the index that R or pandas adds. */
  static boolean isKnown(String key) {
    return KEYS.contains(key) || key.matches("x?|index|rownames|unnamed\\d+|column\\d+");
  }
}
