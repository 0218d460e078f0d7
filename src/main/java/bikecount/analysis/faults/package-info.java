/** Finds the days whose counts are not believed, and the faults that they make up. */
@NullMarked
package bikecount.analysis.faults;

import org.jspecify.annotations.NullMarked;
