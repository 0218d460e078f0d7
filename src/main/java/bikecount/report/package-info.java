/** The HTML page that shows a table at a glance. */
@NullMarked
package bikecount.report;

import org.jspecify.annotations.NullMarked;
