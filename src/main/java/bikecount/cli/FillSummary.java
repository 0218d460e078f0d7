package bikecount.cli;

import bikecount.analysis.LiveDays;
import bikecount.model.Format;
import bikecount.model.Status;
import bikecount.sync.SyncResult;
import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a fill.
 *
 * @param target the table of counts
 * @param output the filled table
 * @param counted its rows that are live days
 * @param estimated its other rows
 */
record FillSummary(
    Status status,
    String target,
    String output,
    Format format,
    @Nullable Long version,
    long counted,
    long estimated,
    long inserted,
    long updated,
    long deleted,
    long unchanged,
    long rows,
    List<String> warnings,
    @JsonIgnore LiveDays.Open open)
    implements TableSummary {
  static FillSummary of(SyncResult sync, String target, long estimated, LiveDays.Open open) {
    return new FillSummary(
        sync.status(),
        target,
        sync.table().location().name(),
        sync.table().store().format(),
        sync.version(),
        sync.rows() - estimated,
        estimated,
        sync.inserted(),
        sync.updated(),
        sync.deleted(),
        sync.unchanged(),
        sync.rows(),
        sync.warnings(),
        open);
  }
}
