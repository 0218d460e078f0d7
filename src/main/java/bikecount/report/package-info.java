/** The work of the command report: the page's figures, and the page. */
@NullMarked
package bikecount.report;

import org.jspecify.annotations.NullMarked;
