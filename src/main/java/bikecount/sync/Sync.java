package bikecount.sync;

import static java.util.stream.Collectors.toSet;

import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Provenance;
import bikecount.model.Shape;
import bikecount.model.Status;
import bikecount.table.Commit;
import bikecount.table.Days;
import bikecount.table.Manifest.Digest;
import bikecount.table.RowChanges;
import bikecount.table.Snapshot;
import bikecount.table.Table;
import bikecount.table.Transaction;
import bikecount.table.Version.Origin;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.collections4.SetUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Brings a table in line with some rows, and writes only the dates that change. */
public record Sync(Transaction transaction, Policy policy, Provenance provenance) {
  /** So many dates are compared sooner than their digests are taken again. */
  private static final int FEW_DATES = 31;

  /** For rows that can always be made again, so that nothing need guard them against deletes. */
  public static Sync derivedFrom(
      List<String> sources, Transaction transaction, List<String> warnings) {
    return new Sync(
        transaction,
        new Policy(Mode.MIRROR, true),
        new Provenance(sources, Set.of(), null, 0, warnings));
  }

  /**
   * Takes rows that have each key once.
   *
   * @param summarize makes the summary, which a version of the table records too
   */
  public <S extends Record> S run(Dataset<Row> rows, Function<SyncResult, S> summarize)
      throws IOException {
    Table table = transaction.table();
    List<Digest> digests = Comparison.digests(shape(), rows);
    Mandate mandate = new Mandate(policy, provenance, lastDay(digests), lastDay(table.snapshot()));
    Plan plan = compare(rows, digests, mandate);
    SyncResult planned = guard(plan, digests.stream().mapToLong(Digest::rows).sum(), mandate);
    return summarize.apply(write(plan, planned, summarize.apply(planned)));
  }

  /** Reads back only the dates whose digests differ, or all of them if the table has none. */
  private Plan compare(Dataset<Row> rows, List<Digest> digests, Mandate mandate) {
    Table table = transaction.table();
    if (!table.exists()) {
      return Plan.toCreate(rows, digests);
    }
    Snapshot snapshot = table.snapshot();
    Set<String> damaged = snapshot.damagedDays();
    if (table.digests().isEmpty()) {
      return Plan.toChange(List.of(), Comparison.of(shape(), table.rows(), rows, mandate), damaged);
    }
    List<Digest> stored = table.digests().get();
    Set<String> days = SetUtils.union(daysToCompare(stored, digests, mandate), damaged).toSet();
    List<Digest> kept = stored.stream().filter(day -> !days.contains(day.day())).toList();
    if (days.isEmpty()) {
      return Plan.toKeep(kept, rows);
    }
    Dataset<Row> fresh = rows.filter(Days.among(shape().date(), days));
    return Plan.toChange(
        kept,
        Comparison.of(shape(), snapshot.rows(shape(), days), fresh, mandate.on(days)),
        damaged);
  }

  /**
   * One withdrawn loop makes every date of an archive differ from the source's. To take digests
   * again without its rows is much quicker than to compare them all, key by key.
   */
  private Set<String> daysToCompare(List<Digest> stored, List<Digest> fresh, Mandate mandate) {
    Set<String> days = differingDays(stored, fresh, mandate);
    if (!mandate.isArchive() || days.size() <= FEW_DATES) {
      return days;
    }
    Dataset<Row> covered =
        mandate
            .markCovered(transaction.table().snapshot().rows(shape(), days), shape())
            .filter(Mandate.COVERED);
    return SetUtils.intersection(
        days, differingDays(Comparison.digests(shape(), covered), fresh, mandate));
  }

  /** The dates that the rows bring or change, and the stored ones that the mode may delete from. */
  private static Set<String> differingDays(
      List<Digest> stored, List<Digest> fresh, Mandate mandate) {
    Set<Digest> same = SetUtils.intersection(Set.copyOf(stored), Set.copyOf(fresh));
    return Stream.concat(fresh.stream(), stored.stream().filter(day -> mandate.reaches(day.day())))
        .filter(day -> !same.contains(day))
        .map(Digest::day)
        .collect(toSet());
  }

  private static @Nullable String lastDay(List<Digest> digests) {
    return digests.stream().map(Digest::day).max(Comparator.naturalOrder()).orElse(null);
  }

  /** Another writer may store a mistyped year, which would make every download look old. */
  private static @Nullable String lastDay(Snapshot snapshot) {
    String tomorrowAnywhere = LocalDate.now(ZoneOffset.MAX).plusDays(1).toString();
    return SetUtils.union(snapshot.days(), snapshot.damagedDays()).stream()
        .filter(day -> !day.isEmpty() && day.compareTo(tomorrowAnywhere) <= 0)
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  /** Refuses a plan that would lose too much. Of any other, says what writing it will do. */
  private SyncResult guard(Plan plan, long accepted, Mandate mandate) {
    Table table = transaction.table();
    Guards guards = new Guards(shape(), mandate);
    List<String> warnings = new ArrayList<>(provenance.warnings());
    warnings.addAll(guards.checkDamage(table.snapshot()));
    warnings.addAll(guards.warnOfHeldDeletes(plan));
    if (mandate.isArchive()) {
      ArchiveGuards archive = new ArchiveGuards(shape(), mandate);
      archive.requireFewOverwrites(plan);
      warnings.addAll(archive.warnOfOldDownload(plan));
    } else {
      guards.requireFewDeletes(plan);
      warnings.addAll(guards.warnOfNewerDates(plan));
      warnings.addAll(guards.warnOfWithdrawals(plan));
    }
    RowChanges changes = plan.changes();
    long unchanged = accepted - changes.inserted() - changes.updated();
    return new SyncResult(
        Status.WRITTEN,
        table.store().format(),
        table.nextVersion(),
        changes,
        unchanged,
        plan.rowsAfter(),
        warnings);
  }

  private SyncResult write(Plan plan, SyncResult planned, Record summary) throws IOException {
    Origin origin = Origin.of(provenance.sources(), summary);
    Status status =
        transaction.commit(
            new Commit(
                plan.days(),
                plan.rows(),
                plan.edits(),
                plan.changes(),
                plan.digestsAfter(),
                origin));
    return planned.after(status, transaction.table(), transaction.warnings());
  }

  private Shape shape() {
    return transaction.table().shape();
  }
}
