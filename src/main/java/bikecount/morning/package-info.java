/** The work of the command morning: the whole daily job, as one step after another. */
@NullMarked
package bikecount.morning;

import org.jspecify.annotations.NullMarked;
