package bikecount.fill;

import bikecount.access.TableOpener;
import bikecount.model.Format;
import bikecount.model.Intent;
import org.jspecify.annotations.Nullable;

/**
 * A fill to run.
 *
 * @param notes the file or URL of the notes, or null for the one beside the table
 * @param output null for the usual place beside the table
 * @param format null for what the output already is, or else for that of the counts
 */
public record FillRequest(
    TableOpener counts,
    @Nullable String notes,
    FillKind kind,
    int maxGap,
    @Nullable String output,
    @Nullable Format format,
    Intent intent) {}
