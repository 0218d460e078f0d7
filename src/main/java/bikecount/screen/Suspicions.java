package bikecount.screen;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.substring;

import bikecount.io.Text;
import bikecount.model.Export;
import bikecount.model.OnDuplicate;
import bikecount.model.Tally;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/**
 * What is worth a warning in a source's judged rows, although no rule rejects it.
 *
 * @param files the names of the source's files, in the order that the rows count them
 */
record Suspicions(Dataset<Row> judged, Tally tally, OnDuplicate onDuplicate, List<String> files) {
  List<String> warnings() {
    return Stream.of(allFlagged(), noneAccepted(), editedTotals(), olderDownloads())
        .flatMap(Optional::stream)
        .toList();
  }

  /** A source whose every row is flagged is more likely misread than real. */
  private Optional<String> allFlagged() {
    long neverJudged =
        tally.rejectedAs(Rule.MALFORMED_ROW.reason()) + tally.rejectedAs(Rule.SUBTOTAL.reason());
    if (tally.flagged() == 0 || tally.flagged() < tally.read() - neverJudged) {
      return Optional.empty();
    }
    List<String> values =
        judged
            .filter(Export.isFlagged())
            .select(substring(col(Export.ANOMALY), 1, 50).as("flag"))
            .distinct()
            .orderBy("flag")
            .limit(10)
            .as(Encoders.STRING())
            .collectAsList();
    return Optional.of(
        "Every row is flagged: the anomaly column holds \"%s\". If that means no anomaly, empty those cells."
            .formatted(String.join("\", \"", values)));
  }

  private Optional<String> noneAccepted() {
    return tally.accepted() == 0
        ? Optional.of("No row of the source was accepted.")
        : Optional.empty();
  }

  /** The publisher's total is always the sum of the row's hours. */
  private Optional<String> editedTotals() {
    if (tally.differing() == 0) {
      return Optional.empty();
    }
    Row first =
        judged
            .filter(Verdicts.IS_ACCEPTED.and(col(Export.TOTAL_DIFFERS)))
            .select(Export.FILE, Export.LINE)
            .orderBy(Export.FILE, Export.LINE)
            .head();
    return Optional.of(
        "The total is not the sum of the hours in %s, first on line %s of %s. Such rows are stored as written. Check whether the file was edited."
            .formatted(
                Text.plural(tally.differing(), "row"),
                first.getLong(1),
                files.get(first.getInt(0))));
  }

  /** In a folder of downloads, the highest total may be one that a later download corrects. */
  private Optional<String> olderDownloads() {
    long changed =
        onDuplicate == OnDuplicate.HIGHEST && files.size() > 1
            ? Duplicates.changedByLatest(judged, files.size())
            : 0;
    return changed == 0
        ? Optional.empty()
        : Optional.of(
            "A later download corrects or withdraws %s that this load takes from an earlier one. To follow the later one, use --on-duplicate latest."
                .formatted(Text.plural(changed, "row")));
  }
}
