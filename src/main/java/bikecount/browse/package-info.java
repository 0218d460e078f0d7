/** The work of the commands show and diff: rows in order, read a few dates at a time. */
@NullMarked
package bikecount.browse;

import org.jspecify.annotations.NullMarked;
