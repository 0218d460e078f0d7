/** What any table offers, and where it is. */
@NullMarked
package bikecount.table;

import org.jspecify.annotations.NullMarked;
