/** Opens a table to read it, or begins a transaction on it. */
@NullMarked
package bikecount.access;

import org.jspecify.annotations.NullMarked;
