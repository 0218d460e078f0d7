package bikecount.sync;

import bikecount.model.Shape;
import bikecount.table.Manifest.Digest;
import bikecount.table.RowChanges;
import bikecount.table.Snapshot;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Set;

/**
 * What it takes to make an earlier version's rows current.
 *
 * @param digests the table's afterwards
 */
public record RestorePlan(
    long restored, @JsonUnwrapped RowChanges changes, long rows, @JsonIgnore List<Digest> digests) {
  public static RestorePlan of(Snapshot present, long version, Snapshot past, Shape shape) {
    past.requireIntact();
    Comparison comparison = Comparison.mirroring(shape, present.rows(shape), past.rows(shape));
    Plan plan = Plan.toChange(List.of(), comparison, Set.of());
    return new RestorePlan(version, plan.changes(), plan.rowsAfter(), plan.digestsAfter());
  }
}
