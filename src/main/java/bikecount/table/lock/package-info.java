/** One writer at a time. */
@NullMarked
package bikecount.table.lock;

import org.jspecify.annotations.NullMarked;
