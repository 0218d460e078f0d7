/** Opens a table to read, to try or to write. */
@NullMarked
package bikecount.target;

import org.jspecify.annotations.NullMarked;
