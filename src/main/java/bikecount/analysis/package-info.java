/** What the counts mean, as pure functions of frames. Nothing here opens or prints anything. */
@NullMarked
package bikecount.analysis;

import org.jspecify.annotations.NullMarked;
