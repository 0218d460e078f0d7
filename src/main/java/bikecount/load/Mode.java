package bikecount.load;

import static org.apache.spark.sql.functions.lit;

import bikecount.model.Tally;
import org.apache.spark.sql.Column;

/** Which stored rows a load deletes when the source lacks them. */
public enum Mode {
  /** All of them. */
  MIRROR,
  /** Those on dates that the source has a row for. */
  DATES,
  /** None. */
  UPSERT;

  boolean covers(String day, Tally tally) {
    return this == MIRROR || (this == DATES && tally.days().contains(day));
  }

  Column covers(Tally tally) {
    return this == DATES ? Days.among(tally.days()) : lit(this == MIRROR);
  }
}
