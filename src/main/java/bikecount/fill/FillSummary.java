package bikecount.fill;

import bikecount.analysis.estimates.Gaps;
import bikecount.notes.TableNotes;
import bikecount.sync.SyncResult;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;

/**
 * The result of a fill.
 *
 * @param target the table of counts
 * @param output the filled table
 * @param counted its rows that are live days
 * @param estimated its other rows
 * @param notes null if the user has none
 */
public record FillSummary(
    String target,
    String output,
    long counted,
    long estimated,
    @JsonUnwrapped SyncResult table,
    @JsonIgnore Gaps.Open open,
    @JsonIgnore TableNotes.@Nullable Origin notes) {}
