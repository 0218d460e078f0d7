/** The work of the command query: it sets up the views, and checks and runs SQL. */
@NullMarked
package bikecount.query;

import org.jspecify.annotations.NullMarked;
