/** Options, commands, progress and printing. */
@NullMarked
package bikecount.cli;

import org.jspecify.annotations.NullMarked;
