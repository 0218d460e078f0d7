/** What the steps share: column names, results, errors and access to storage. */
@NullMarked
package bikecount.model;

import org.jspecify.annotations.NullMarked;
