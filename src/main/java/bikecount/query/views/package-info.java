/** Reads the files that a user joins to the counts, and gives their columns types. */
@NullMarked
package bikecount.query.views;

import org.jspecify.annotations.NullMarked;
