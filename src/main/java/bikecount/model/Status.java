package bikecount.model;

import java.io.File;
import org.apache.commons.lang3.StringUtils;

/** What a run did to its table. */
public enum Status {
  WRITTEN,
  UNCHANGED,
  DRY_RUN;

  /** Where such a run leaves the rejected rows of the table of this name, as a sentence. */
  public String rejectsHint(String table) {
    return this == DRY_RUN
        ? "Without --dry-run, the rejects file lists them."
        : "They are in " + StringUtils.stripEnd(table, "/" + File.separator) + ".rejects.csv.";
  }
}
