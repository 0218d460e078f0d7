/** Finds, downloads and unpacks files. */
@NullMarked
package bikecount.extract.files;

import org.jspecify.annotations.NullMarked;
