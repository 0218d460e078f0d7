/** The work of the command fill: it keeps a table without gaps. */
@NullMarked
package bikecount.fill;

import org.jspecify.annotations.NullMarked;
