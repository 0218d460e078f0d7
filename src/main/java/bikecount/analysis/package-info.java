/**
 * What the counts mean. This package hands the table to one task, and its subpackages hold the
 * rules as plain functions.
 */
@NullMarked
package bikecount.analysis;

import org.jspecify.annotations.NullMarked;
