package bikecount.sync;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.lit;

import bikecount.io.Cache;
import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Provenance;
import bikecount.model.Shape;
import bikecount.model.Status;
import bikecount.sync.Comparison.Day;
import bikecount.table.Commit;
import bikecount.table.Days;
import bikecount.table.Manifest.Digest;
import bikecount.table.Snapshot;
import bikecount.table.Table;
import bikecount.table.Transaction;
import bikecount.table.Version.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.collections4.SetUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Brings a table in line with some rows, and writes only the dates that change. */
public record Sync(Transaction transaction, Policy policy, Provenance provenance) {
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
    Guards guards = new Guards(policy, provenance, shape().rowsPerSourceRow());
    try (Cache cache = new Cache()) {
      // An archive takes the withdrawn rows for its source's own, and then goes by dates.
      Dataset<Row> mentioned = provenance.mentioned();
      boolean keeps = policy.mode() == Mode.ARCHIVE && transaction.table().exists();
      Dataset<Row> kept =
          keeps && mentioned != null
              ? cache.keep(
                  transaction
                      .table()
                      .snapshot()
                      .rows(shape(), provenance.days())
                      .join(mentioned, mentioned.columns(), "left_anti")
                      .select(shape().columns()))
              : null;
      Dataset<Row> all = kept == null ? rows : rows.union(kept);
      List<Digest> digests = Comparison.digests(shape(), all);
      Plan plan = compare(all, digests, guards);
      SyncResult planned =
          guard(
              plan,
              digests.stream().mapToLong(Digest::rows).sum() - (kept == null ? 0 : kept.count()),
              guards);
      return summarize.apply(write(plan, planned, summarize.apply(planned)));
    }
  }

  /** Reads back only the dates whose digests differ, or all of them if the table has none. */
  private Plan compare(Dataset<Row> rows, List<Digest> digests, Guards guards) {
    Table table = transaction.table();
    if (!table.exists()) {
      return Plan.toCreate(rows, digests);
    }
    Snapshot snapshot = table.snapshot();
    Column covered =
        policy.mode() == Mode.DATES || policy.mode() == Mode.ARCHIVE
            ? Days.among(shape().date(), provenance.days())
            : lit(policy.mode() == Mode.MIRROR);
    Column deletes = lit(!guards.holdDeletes());
    if (table.digests().isEmpty()) {
      return Plan.toChange(
          List.of(),
          Comparison.of(shape(), table.rows(), rows, covered, deletes),
          snapshot.damagedDays());
    }
    List<Digest> stored = table.digests().get();
    Set<String> days =
        SetUtils.union(differingDays(stored, digests), snapshot.damagedDays()).toSet();
    List<Digest> kept = stored.stream().filter(day -> !days.contains(day.day())).toList();
    if (days.isEmpty()) {
      return Plan.toKeep(kept, rows);
    }
    Dataset<Row> fresh = rows.filter(Days.among(shape().date(), days));
    return Plan.toChange(
        kept,
        Comparison.of(shape(), snapshot.rows(shape(), days), fresh, covered, deletes),
        snapshot.damagedDays());
  }

  /** The dates that the rows bring or change, and the stored ones that the mode may delete from. */
  private Set<String> differingDays(List<Digest> stored, List<Digest> fresh) {
    Set<Digest> same = SetUtils.intersection(Set.copyOf(stored), Set.copyOf(fresh));
    return Stream.concat(
            fresh.stream(),
            stored.stream().filter(day -> policy.mode().covers(day.day(), provenance)))
        .filter(day -> !same.contains(day))
        .map(Digest::day)
        .collect(toSet());
  }

  /** Refuses a plan that would lose too much. Of any other, says what writing it will do. */
  private SyncResult guard(Plan plan, long accepted, Guards guards) {
    List<String> once = new ArrayList<>(guards.checkDamage(transaction.table().snapshot()));
    List<String> always = ListUtils.union(provenance.warnings(), guards.checkDeletes(plan));
    once.addAll(guards.checkAge(plan));
    once.addAll(guards.checkWithdrawals(plan));
    long inserted = plan.total(Day::inserted);
    long updated = plan.total(Day::updated);
    return new SyncResult(
        Status.WRITTEN,
        transaction.table(),
        inserted,
        updated,
        plan.total(Day::deleted),
        accepted - inserted - updated,
        plan.rowsAfter(),
        ListUtils.union(always, once),
        !once.isEmpty());
  }

  private SyncResult write(Plan plan, SyncResult planned, Record summary) throws IOException {
    Origin origin = Origin.of(provenance.sources(), summary);
    Status status =
        transaction.commit(
            new Commit(plan.days(), plan.rows(), plan.edits(), plan.digestsAfter(), origin));
    return planned.after(status, transaction.warnings());
  }

  private Shape shape() {
    return transaction.table().shape();
  }
}
