/**
 * Options, printing and the prompt. Each command hands a request to its own package, and prints the
 * result.
 */
@NullMarked
package bikecount.cli;

import org.jspecify.annotations.NullMarked;
