/**
 * The job. The supported API is {@link bikecount.BikeCountJob} and {@code bikecount.assertions};
 * what other packages make public is for this one alone.
 */
@NullMarked
package bikecount;

import org.jspecify.annotations.NullMarked;
