/** Where the loops are, and the file that says it. */
@NullMarked
package bikecount.places;

import org.jspecify.annotations.NullMarked;
