package bikecount.report;

import bikecount.access.TableOpener;
import org.jspecify.annotations.Nullable;

/**
 * A report to write. What is null is left to its default.
 *
 * @param notes the file or URL of the notes
 * @param output the page's file
 * @param locations the file or URL of the loops' places
 * @param hours a table by hour
 */
public record ReportRequest(
    TableOpener counts,
    @Nullable String notes,
    @Nullable String output,
    @Nullable String locations,
    @Nullable String hours,
    @Nullable Integer baseYear) {}
