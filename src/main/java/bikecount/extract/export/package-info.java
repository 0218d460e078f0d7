/** Reads each layout and spelling of the Nantes export into the same text rows. */
@NullMarked
package bikecount.extract.export;

import org.jspecify.annotations.NullMarked;
