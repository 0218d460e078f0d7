package bikecount.query;

import bikecount.access.TableOpener;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What to set up for some queries.
 *
 * @param version null for the latest
 * @param notes the file or URL of the notes, or null for the one beside the table
 * @param locations the same for the loops' places
 * @param views the path of each of the user's own views, by its name
 * @param statements all that will run, or null at a prompt, where they are not known
 */
public record QueryRequest(
    TableOpener counts,
    @Nullable Integer version,
    @Nullable String notes,
    @Nullable String locations,
    Map<String, String> views,
    @Nullable List<String> statements) {
  /** These statements can name a view without spelling it. */
  private static final Pattern NAMES_ANY = Pattern.compile("(?i)\\b(show|identifier)\\b");

  /**
   * Whether a statement may use the job's view of this name. A user's view of that name takes its
   * place.
   */
  boolean mayUse(String view) {
    if (isReplaced(view)) {
      return false;
    }
    Pattern name = Pattern.compile("(?i)\\b" + view + "\\b");
    return statements == null
        || statements.stream()
            .anyMatch(sql -> name.matcher(sql).find() || NAMES_ANY.matcher(sql).find());
  }

  boolean isReplaced(String view) {
    return views.keySet().stream().anyMatch(view::equalsIgnoreCase);
  }
}
