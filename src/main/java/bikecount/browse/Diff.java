package bikecount.browse;

import bikecount.access.TableOpener;
import bikecount.model.Shape;
import bikecount.sync.VersionDiff;
import bikecount.table.Snapshot;
import bikecount.table.Versions;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What changed between two versions of a table.
 *
 * @param from null for the one before the other
 * @param to null for the latest
 */
public record Diff(TableOpener table, @Nullable Integer from, @Nullable Integer to) {
  public Listing listing() throws IOException {
    Versions versions = table.openWithHistory();
    long last = to == null ? versions.history().get(0).version() : to;
    Snapshot after = versions.at(last);
    if (from == null && last == 0) {
      throw table.location().refusal(whyNothingBefore());
    }
    Snapshot before = versions.at(from == null ? last - 1 : from);
    // Another program may have added a column between the two.
    Shape narrower =
        Collections.min(
            List.of(table.shapeOf(before), table.shapeOf(after)),
            Comparator.comparingInt(shape -> shape.schema().size()));
    VersionDiff diff = new VersionDiff(narrower, before, after);
    return new Listing(diff.header(), diff.files(), diff::lines, List.of(diff.order()), List.of());
  }

  private String whyNothingBefore() {
    return to == null
        ? "it has only one version, so there is nothing to compare.\nRun show to see its rows."
        : "version 0 has no version before it.\nName another with --from-version.";
  }
}
