package bikecount.extract.files;

import java.net.URI;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** Short names for the files on Nantes Métropole's portal. */
public final class Portal {

  private static final String DATASET = "244400404_comptages-velo-nantes-metropole";
  private static final Map<String, String> DATASETS =
      Map.of(
          "portal:counts",
          DATASET,
          "portal:history",
          DATASET + "-historique-jour",
          "portal:loops",
          DATASET + "-boucles-comptage");

  private Portal() {}

  /** Whether this starts as the portal's names do, and is none of them. */
  public static boolean isUnknownName(String typed) {
    return typed.matches("(?is)portal:.*") && !DATASETS.containsKey(typed);
  }

  /** Whether one of the portal's names stands for this address. */
  static boolean serves(URI address) {
    return DATASETS.keySet().stream().map(Portal::resolve).anyMatch(address.toString()::equals);
  }

  /** The address that one of the portal's names stands for. Anything else stays as it is. */
  static String resolve(String typed) {
    String dataset = DATASETS.get(typed);
    String base = System.getProperty("bikecount.portal", "https://data.nantesmetropole.fr");
    return dataset == null
        ? typed
        : StringUtils.stripEnd(base, "/")
            + "/api/explore/v2.1/catalog/datasets/"
            + dataset
            + "/exports/csv?use_labels=true&delimiter=%3B";
  }
}
