/** The work of the command check: the ongoing faults, and which of them raise an alert. */
@NullMarked
package bikecount.check;

import org.jspecify.annotations.NullMarked;
