/**
 * The counts as loops by days: their streets, their live days, and what each loop usually counts.
 */
@NullMarked
package bikecount.analysis.grid;

import org.jspecify.annotations.NullMarked;
