package bikecount.browse;

import bikecount.access.TableOpener;
import bikecount.model.Shape;
import bikecount.table.Snapshot;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows between two dates, each of which may be open.
 *
 * @param version null for the latest
 */
public record Show(
    TableOpener table,
    @Nullable Integer version,
    @Nullable LocalDate from,
    @Nullable LocalDate to) {
  /** Refuses a table that is damaged on those dates. */
  public Listing listing() throws IOException {
    Snapshot snapshot = table.snapshotAt(version);
    Shape shape = table.shapeOf(snapshot);
    snapshot.requireIntact(this::isWanted);
    List<String> warnings = new ArrayList<>();
    if (!snapshot.damaged().isEmpty()) {
      warnings.add(
          "The table is damaged on other dates: " + snapshot.damage(snapshot.damagedDays()) + ".");
    }
    return new Listing(
        List.of(shape.schema().fieldNames()),
        snapshot.files().stream().filter(file -> isWanted(file.day())).toList(),
        days -> snapshot.rows(shape, days),
        List.of(shape.keyColumns()),
        warnings);
  }

  private boolean isWanted(String day) {
    if (day.isEmpty()) {
      return from == null && to == null;
    }
    LocalDate date = LocalDate.parse(day);
    return (from == null || !date.isBefore(from)) && (to == null || !date.isAfter(to));
  }
}
