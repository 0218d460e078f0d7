/** What people know of the loops and the counts cannot show, and the files that say it. */
@NullMarked
package bikecount.notes;

import org.jspecify.annotations.NullMarked;
