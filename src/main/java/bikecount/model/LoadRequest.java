package bikecount.model;

import java.io.File;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A load to run. Without a format or a grain the table keeps its own, and a new one is Delta, by
 * day.
 *
 * @param maxAge how many days before today the source's newest date may be
 */
public record LoadRequest(
    List<String> sources,
    String target,
    @Nullable Format format,
    @Nullable Grain grain,
    Dialect dialect,
    Limits limits,
    @Nullable Integer maxAge,
    Policy policy,
    boolean dryRun) {
  public @Nullable Shape shape() {
    return grain == null ? null : grain.shape();
  }

  /** Where to find the rejected rows of the table of this name, as a sentence. */
  public String rejectsHint(String table) {
    return dryRun
        ? "Without --dry-run, the rejects file lists them."
        : "They are in " + StringUtils.stripEnd(table, "/" + File.separator) + ".rejects.csv.";
  }

  /** Refuses a source whose newest date, if it has one, is too long ago. */
  public void requireRecent(String source, @Nullable String newest) {
    if (maxAge == null) {
      return;
    }
    if (newest == null) {
      throw Refusal.ofSource(
          source, "it has no readable date, so --max-age cannot hold.\nCheck the file.");
    }
    long age = ChronoUnit.DAYS.between(LocalDate.parse(newest), LocalDate.now(Export.NANTES));
    if (age > maxAge) {
      throw Refusal.ofSource(
          source,
          "its newest date is %s, %s days ago, and --max-age allows %s.\nCheck that the portal is still updated, or raise --max-age."
              .formatted(newest, age, maxAge));
    }
  }
}
