package bikecount.model;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A load to run. Without a format, the table keeps its own, and a new one is Delta. */
public record LoadRequest(
    List<String> sources,
    String target,
    @Nullable Format format,
    Dialect dialect,
    Limits limits,
    Policy policy,
    boolean dryRun) {
  /** Where to find the rejected rows of the table of this name, as a sentence. */
  public String rejectsHint(String table) {
    return dryRun
        ? "Without --dry-run, the rejects file lists them."
        : "They are in " + StringUtils.stripEnd(table, "/") + ".rejects.csv.";
  }
}
