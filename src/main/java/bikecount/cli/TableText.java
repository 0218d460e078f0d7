package bikecount.cli;

import bikecount.io.Text;
import bikecount.sync.SyncResult;
import bikecount.table.RowChanges;

/** What became of a table, for a person. */
final class TableText {
  private TableText() {}

  static String of(String name, SyncResult result) {
    String version = result.version() == null ? "" : ", version " + result.version();
    String table = "%s (%s%s)".formatted(name, result.format().title(), version);
    String changes = of(result.changes()) + ", " + Text.number(result.unchanged()) + " unchanged";
    String rows = Text.plural(result.rows(), "row");
    return switch (result.status()) {
      case WRITTEN -> "Wrote %s: %s. It holds %s.".formatted(table, changes, rows);
      case UNCHANGED -> "Nothing to write to %s. It holds %s.".formatted(table, rows);
      case DRY_RUN -> "Dry run on %s: %s. It would hold %s.".formatted(table, changes, rows);
    };
  }

  static String of(RowChanges changes) {
    return Text.format(
        "%,d inserted, %,d updated, %,d deleted",
        changes.inserted(), changes.updated(), changes.deleted());
  }
}
