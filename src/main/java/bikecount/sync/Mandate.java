package bikecount.sync;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Provenance;
import bikecount.model.Shape;
import bikecount.table.Days;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.collections4.SetUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * What a load may do to the stored rows. A stored row is <i>covered</i> if the source speaks for
 * it, so that its absence from the source's accepted rows means that it should go.
 *
 * @param sourceEnd the last date that the source has an accepted row for
 * @param tableEnd the table's last date. Each of the two is null if there is none.
 */
record Mandate(
    Policy policy, Provenance provenance, @Nullable String sourceEnd, @Nullable String tableEnd) {
  static final String COVERED = "covered";

  /** For a table that is to hold exactly the fresh rows. */
  static final Mandate MIRROR =
      new Mandate(
          new Policy(Mode.MIRROR, true),
          new Provenance(List.of(), Set.of(), null, 0, List.of()),
          null,
          null);

  boolean isArchive() {
    return policy.mode() == Mode.ARCHIVE;
  }

  /** Whether any stored row of this date can be covered. */
  boolean reaches(String day) {
    return switch (policy.mode()) {
      case MIRROR -> true;
      case DATES, ARCHIVE -> provenance.days().contains(day);
      case UPSERT -> false;
    };
  }

  /** Adds the column {@link #COVERED} to stored rows. */
  Dataset<Row> markCovered(Dataset<Row> stored, Shape shape) {
    return switch (policy.mode()) {
      case MIRROR -> stored.withColumn(COVERED, lit(true));
      case DATES -> stored.withColumn(COVERED, Days.among(shape.date(), provenance.days()));
      case ARCHIVE -> markMentioned(stored, shape);
      case UPSERT -> stored.withColumn(COVERED, lit(false));
    };
  }

  /** Whether a stored row gives way to a fresh one of its key. */
  boolean mayChange() {
    return !isOldDownload();
  }

  /** Whether a covered row goes if the source has no accepted row of its key. */
  boolean mayDelete() {
    return !isOldDownload() && !holdsDeletes();
  }

  /** Whether a date that changes gets exactly the source's rows. */
  boolean replacesDates() {
    return policy.mode() == Mode.MIRROR && mayDelete();
  }

  /** The same for stored rows of these dates alone, which spares a look at the source's others. */
  Mandate on(Set<String> days) {
    Provenance narrow =
        new Provenance(
            provenance.sources(),
            SetUtils.intersection(provenance.days(), days).toSet(),
            provenance.mentioned(),
            provenance.unreadable(),
            provenance.warnings());
    return new Mandate(policy, narrow, sourceEnd, tableEnd);
  }

  /** Whether a stored label outlives a source that has none. The exports of 2021 lack some. */
  boolean keepsDetails() {
    return isArchive();
  }

  /** A row that could not be read is not a row that is gone. */
  boolean holdsDeletes() {
    return provenance.unreadable() > 0 && policy.mode() != Mode.UPSERT && !policy.force();
  }

  /**
   * A download's last date is often partial and flagged, and later downloads complete it. So an
   * archive lets no source that ends before the table overrule it.
   */
  boolean isOldDownload() {
    if (!isArchive() || policy.force() || tableEnd == null) {
      return false;
    }
    return sourceEnd == null || sourceEnd.compareTo(tableEnd) < 0;
  }

  /** The publisher withdraws loops with their history, and a download then has no word of them. */
  private Dataset<Row> markMentioned(Dataset<Row> stored, Shape shape) {
    Dataset<Row> mentioned =
        Objects.requireNonNull(provenance.mentioned())
            .filter(Days.among(shape.date(), provenance.days()))
            .distinct()
            .withColumn(COVERED, lit(true));
    return stored
        .join(mentioned, new String[] {shape.subject(), shape.partition()}, "left")
        .withColumn(COVERED, col(COVERED).isNotNull());
  }
}
