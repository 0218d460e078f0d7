package bikecount.sync;

import static org.apache.spark.sql.functions.lit;

import bikecount.model.Shape;
import bikecount.sync.Comparison.Day;
import bikecount.table.Destination;
import bikecount.table.Snapshot;
import bikecount.table.Version.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What it took to make an earlier version's rows current, and what else that took back. */
public record Restore(Rows rows, List<String> takenBack) {
  /** The summary that the new version carries. */
  public record Rows(long restored, long inserted, long updated, long deleted, long rows) {}

  public static Restore run(Destination destination, long version, Snapshot past, Shape shape)
      throws IOException {
    past.requireIntact(day -> true);
    Snapshot present = destination.table().snapshot();
    Changes changes =
        Changes.of(
            List.of(),
            Comparison.of(
                shape,
                present.rows(shape, present.days()),
                past.rows(shape, past.days()),
                lit(true),
                lit(true)),
            Set.of());
    Rows rows =
        new Rows(
            version,
            changes.total(Day::inserted),
            changes.total(Day::updated),
            changes.total(Day::deleted),
            changes.rowsAfter());
    Origin origin = Origin.of(List.of("version " + version), rows);
    List<String> takenBack = new ArrayList<>();
    destination.write(
        () -> takenBack.addAll(destination.table().store().versions().restore(version, origin)),
        new Destination.Result(shape, changes.digestsAfter(), null));
    return new Restore(rows, takenBack);
  }
}
