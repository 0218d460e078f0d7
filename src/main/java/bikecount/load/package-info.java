/** The work of a load: it opens the source and the table for the pipeline, and sums up the run. */
@NullMarked
package bikecount.load;

import org.jspecify.annotations.NullMarked;
