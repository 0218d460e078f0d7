/** Works out what changes, and writes it safely to a Delta or Parquet table. */
@NullMarked
package bikecount.load;

import org.jspecify.annotations.NullMarked;
