/** Checks a SQL statement, and registers the views that it may use. */
@NullMarked
package bikecount.query;

import org.jspecify.annotations.NullMarked;
