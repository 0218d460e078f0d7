/** Values that the steps share: columns, a load's request, the tally and the errors. */
@NullMarked
package bikecount.model;

import org.jspecify.annotations.NullMarked;
