/** The work of the commands restore and vacuum. */
@NullMarked
package bikecount.upkeep;

import org.jspecify.annotations.NullMarked;
