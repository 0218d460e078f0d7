/** Turns bytes into records with line numbers. */
@NullMarked
package bikecount.extract.csv;

import org.jspecify.annotations.NullMarked;
