/** Turns bytes into records with line numbers, and knows the spellings of text and dates. */
@NullMarked
package bikecount.extract.csv;

import org.jspecify.annotations.NullMarked;
