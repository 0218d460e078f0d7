package bikecount.report;

import org.jspecify.annotations.Nullable;

/**
 * A report to write. What is null is left to its default.
 *
 * @param output the page's file
 * @param locations the file or URL of the loops' places
 * @param hours a table by hour
 */
public record ReportRequest(
    @Nullable String output,
    @Nullable String locations,
    @Nullable String hours,
    @Nullable Integer baseYear) {}
