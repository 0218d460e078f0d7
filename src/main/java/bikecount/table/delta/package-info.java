/** Delta tables: their writes, their recovery and their versions. */
@NullMarked
package bikecount.table.delta;

import org.jspecify.annotations.NullMarked;
