/** The Spark session, and all that makes a local run fast and quiet. */
@NullMarked
package bikecount.engine;

import org.jspecify.annotations.NullMarked;
