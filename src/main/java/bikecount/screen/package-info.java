/** Gives each row a verdict, and reports the rejected ones. */
@NullMarked
package bikecount.screen;

import org.jspecify.annotations.NullMarked;
