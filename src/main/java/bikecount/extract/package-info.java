/** Finds source files and reads every dialect and layout into the same text rows. */
@NullMarked
package bikecount.extract;

import org.jspecify.annotations.NullMarked;
