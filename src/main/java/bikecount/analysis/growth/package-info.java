/** Compares months and years: the city's index, and each street's change. */
@NullMarked
package bikecount.analysis.growth;

import org.jspecify.annotations.NullMarked;
