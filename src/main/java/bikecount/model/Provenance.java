package bikecount.model;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows for a table come from.
 *
 * @param sources the names that the table's history records
 * @param days the ISO dates that those sources speak for, even if they bring no row for one
 * @param mentioned a loop and a date for each of their rows, accepted or not. It is null for rows
 *     that can be made again.
 * @param unreadable how many of their rows could not be read, and so may only seem to be gone
 * @param warnings what reading those sources gave cause to warn of
 */
public record Provenance(
    List<String> sources,
    Set<String> days,
    @Nullable Dataset<Row> mentioned,
    long unreadable,
    List<String> warnings) {}
