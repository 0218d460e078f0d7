/** Estimates what each day should have counted, and puts the estimates in place. */
@NullMarked
package bikecount.analysis.estimates;

import org.jspecify.annotations.NullMarked;
