/** Parquet tables: their writes and their recovery. */
@NullMarked
package bikecount.table.parquet;

import org.jspecify.annotations.NullMarked;
