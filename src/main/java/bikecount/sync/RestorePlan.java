package bikecount.sync;

import static java.util.stream.Collectors.toSet;

import bikecount.model.Shape;
import bikecount.table.DataFile;
import bikecount.table.Manifest.Digest;
import bikecount.table.RowChanges;
import bikecount.table.Snapshot;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Set;
import org.apache.commons.collections4.SetUtils;

/**
 * What it takes to make an earlier version's rows current.
 *
 * @param digests the table's afterwards
 */
public record RestorePlan(
    long restored, @JsonUnwrapped RowChanges changes, long rows, @JsonIgnore List<Digest> digests) {
  public static RestorePlan of(Snapshot present, long version, Snapshot past, Shape shape) {
    past.requireIntact();
    Set<String> same = daysWithTheSameFiles(present, past);
    Set<String> others = SetUtils.difference(SetUtils.union(present.days(), past.days()), same);
    Plan plan =
        Plan.toChange(
            Comparison.digests(shape, past.rows(shape, same)),
            Comparison.mirroring(shape, present.rows(shape, others), past.rows(shape, others)),
            Set.of());
    return new RestorePlan(version, plan.changes(), plan.rowsAfter(), plan.digestsAfter());
  }

  /** Their rows need no comparing, unless a column of theirs has been dropped or added since. */
  private static Set<String> daysWithTheSameFiles(Snapshot present, Snapshot past) {
    if (!present.schema().equals(past.schema())) {
      return Set.of();
    }
    Set<String> changed =
        SetUtils.disjunction(Set.copyOf(present.files()), Set.copyOf(past.files())).stream()
            .map(DataFile::day)
            .collect(toSet());
    return SetUtils.difference(past.days(), changed).toSet();
  }
}
