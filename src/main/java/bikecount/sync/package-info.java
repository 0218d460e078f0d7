/** Works out what must change in a table: comparing, modes, guards and the summary. */
@NullMarked
package bikecount.sync;

import org.jspecify.annotations.NullMarked;
