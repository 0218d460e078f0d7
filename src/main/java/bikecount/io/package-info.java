/** File operations, JSON and safe text. */
@NullMarked
package bikecount.io;

import org.jspecify.annotations.NullMarked;
