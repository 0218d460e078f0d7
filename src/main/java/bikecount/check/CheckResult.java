package bikecount.check;

import bikecount.analysis.Checkup;
import bikecount.notes.TableNotes;
import bikecount.table.Location;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a check found.
 *
 * @param alerts a sentence for each
 * @param notes null if the user has none
 * @param memory what the next check is to know of these alerts, or null if it need know nothing
 */
public record CheckResult(
    Location table,
    Checkup checkup,
    List<String> alerts,
    List<String> warnings,
    TableNotes.@Nullable Origin notes,
    @Nullable List<Alerts.Told> memory) {

  /** The exit code of a run that raises an alert. */
  public static final int ALERT = 6;

  public int exitCode() {
    return alerts.isEmpty() ? 0 : ALERT;
  }

  /** Call it once the alerts have reached somebody. It gives a warning if it fails. */
  public Optional<String> remember() {
    return memory == null ? Optional.empty() : new AlertMemory(table).write(memory);
  }
}
