package bikecount.upkeep;

import static java.util.Objects.requireNonNull;

import bikecount.access.LockedTransaction;
import bikecount.access.TableOpener;
import bikecount.model.Shape;
import bikecount.sync.RestorePlan;
import bikecount.table.RowChanges;
import bikecount.table.Snapshot;
import bikecount.table.Table;
import bikecount.table.Version;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes an earlier version's rows current, as a new version. */
public final class Restore {
  public record Request(TableOpener table, long version) {}

  /**
   * What a restore did.
   *
   * @param version the table's afterwards
   * @param changes null if the version was current already
   */
  public record Result(
      String table, long version, @Nullable RowChanges changes, List<String> warnings) {}

  private Restore() {}

  public static Result run(Request request) throws IOException {
    long version = request.version();
    try (LockedTransaction transaction = request.table().beginRestore()) {
      Table table = transaction.table();
      String name = table.location().name();
      if (Objects.equals(table.version(), version)) {
        return new Result(name, version, null, List.of());
      }
      Snapshot past = table.store().versions().at(version);
      Shape shape = request.table().shapeOf(past);
      RestorePlan plan = RestorePlan.of(table.snapshot(), version, past, shape);
      List<String> warnings = new ArrayList<>();
      for (String part :
          transaction.restore(
              version, shape, plan.digests(), Version.Origin.ofRestore(version, plan))) {
        warnings.add("The restore also takes back " + part + ".");
      }
      warnings.addAll(transaction.warnings());
      return new Result(name, requireNonNull(table.nextVersion()), plan.changes(), warnings);
    }
  }
}
