package bikecount.fill;

import bikecount.model.Format;
import bikecount.model.Intent;
import org.jspecify.annotations.Nullable;

/**
 * A fill to run.
 *
 * @param output null for the usual place beside the table
 * @param format null for what the output already is, or else for that of the counts
 */
public record FillRequest(
    FillKind kind, int maxGap, @Nullable String output, @Nullable Format format, Intent intent) {}
