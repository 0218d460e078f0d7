package bikecount.table;

/**
 * A file that holds rows of one day.
 *
 * @param path within the table
 * @param deletedRows tells one set of rows marked as deleted in it from another; empty if none are
 */
public record DataFile(String path, String day, long size, String deletedRows) {}
