/** File operations, tasks that read files, JSON, CSV and safe text. */
@NullMarked
package bikecount.io;

import org.jspecify.annotations.NullMarked;
