package bikecount.load;

import bikecount.model.Dialect;
import bikecount.model.Export;
import bikecount.model.Format;
import bikecount.model.Intent;
import bikecount.model.Limits;
import bikecount.model.Policy;
import bikecount.model.Refusal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A load to run.
 *
 * @param formats those that the table may have. A new table gets the first.
 * @param maxAge how many days before today the source's newest date may be
 */
public record LoadRequest(
    List<String> sources,
    List<Format> formats,
    Dialect dialect,
    Limits limits,
    @Nullable Integer maxAge,
    Policy policy,
    Intent intent) {
  /** A load with the defaults of the command line. */
  public static LoadRequest usual(
      List<String> sources, List<Format> formats, @Nullable Integer maxAge) {
    return new LoadRequest(
        sources, formats, Dialect.DETECTED, Limits.USUAL, maxAge, Policy.USUAL, Intent.WRITE);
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
    long age = Export.daysAgo(LocalDate.parse(newest));
    if (age > maxAge) {
      throw Refusal.ofSource(
          source,
          "its newest date is %s, %s days ago, and --max-age allows %s.\nCheck that the portal is still updated, or raise --max-age."
              .formatted(newest, age, maxAge));
    }
  }

  /** A feed can stay fresh while all of its new rows are flagged or rejected. */
  public List<String> warnOfAge(@Nullable String newestAccepted) {
    if (maxAge == null
        || (newestAccepted != null && Export.daysAgo(LocalDate.parse(newestAccepted)) <= maxAge)) {
      return List.of();
    }
    return List.of(
        newestAccepted == null
            ? "The source is fresh, but none of its rows is accepted."
            : "The source is fresh, but its newest accepted row is of %s, which is older than --max-age allows. All later rows are flagged or rejected."
                .formatted(newestAccepted));
  }
}
