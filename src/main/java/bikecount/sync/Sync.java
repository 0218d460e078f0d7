package bikecount.sync;

import static org.apache.spark.sql.functions.lit;

import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Shape;
import bikecount.model.Tally;
import bikecount.sync.Comparison.Day;
import bikecount.sync.Summary.Status;
import bikecount.table.Days;
import bikecount.table.Destination;
import bikecount.table.Manifest;
import bikecount.table.Manifest.Digest;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Version.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Brings a table in line with a source's accepted rows: compares, then writes what changed. */
public record Sync(
    Destination destination, LastLoad lastLoad, Policy policy, Tally tally, List<String> sources) {
  /** Takes the accepted rows, each key once, and what the source gave cause to warn of. */
  public Summary run(Dataset<Row> rows, List<String> sourceWarnings) throws IOException {
    Table table = destination.table();
    table.snapshot().requireIntact(day -> !policy.force() && !tally.days().contains(day));
    Guards guards = new Guards(policy, tally, table.shape().rowsPerSourceRow());
    List<Digest> fresh = Comparison.digests(table.shape(), rows);
    Changes changes = table.exists() ? compare(table, rows, fresh, guards) : allNew(fresh);
    guards.requireFewDeletes(changes, sources, sourceWarnings);
    List<String> warnings = new ArrayList<>(sourceWarnings);
    if (tally.accepted() == 0) {
      warnings.add("No row of the source was accepted.");
    }
    if (guards.holdDeletes()) {
      warnings.add(guards.warning(changes));
    }
    if (!changes.damaged().isEmpty()) {
      warnings.add(
          "The table is damaged: %s. This load replaces the lost rows of %s by those that the source has."
              .formatted(table.snapshot().damage(changes.damaged()), Days.span(changes.damaged())));
    }
    Summary summary =
        summary(table, changes, fresh.stream().mapToLong(Digest::rows).sum(), warnings);
    Origin origin = Origin.of(sources, summary);
    Store store = table.store();
    if (summary.status() == Status.WRITTEN) {
      destination.write(
          table.exists()
              ? () -> store.apply(table, changes, origin)
              : () -> store.replace(table, rows, changes.days(), origin),
          new Destination.Result(table.shape(), changes.digestsAfter(), lastLoad.receipt(summary)));
    } else {
      lastLoad.attach(summary);
    }
    return summary;
  }

  private static Changes allNew(List<Digest> fresh) {
    return new Changes(
        fresh.stream().map(day -> new Day(0, day.rows(), 0, 0, 0, day)).toList(), null, Set.of());
  }

  /** Reads back only the days whose digests differ, or all of them if the table has none. */
  private Changes compare(Table table, Dataset<Row> rows, List<Digest> fresh, Guards guards) {
    Shape shape = table.shape();
    Snapshot snapshot = table.snapshot();
    Column covered =
        policy.mode() == Mode.DATES
            ? Days.among(shape.date(), tally.days())
            : lit(policy.mode() == Mode.MIRROR);
    Column deletes = lit(!guards.holdDeletes());
    Manifest manifest = table.manifest();
    if (manifest == null) {
      return Changes.of(
          List.of(),
          Comparison.of(shape, table.rows(), rows, covered, deletes),
          snapshot.damagedDays());
    }
    Set<Digest> same = new HashSet<>(manifest.days());
    same.retainAll(new HashSet<>(fresh));
    Set<String> days = new HashSet<>(snapshot.damagedDays());
    Stream.concat(
            fresh.stream(),
            manifest.days().stream().filter(day -> policy.mode().covers(day.day(), tally)))
        .filter(day -> !same.contains(day))
        .forEach(day -> days.add(day.day()));
    return Changes.of(
        manifest.days().stream().filter(day -> !days.contains(day.day())).toList(),
        days.isEmpty()
            ? null
            : Comparison.of(
                shape,
                snapshot.rows(shape, days),
                rows.filter(Days.among(shape.date(), days)),
                covered,
                deletes),
        snapshot.damagedDays());
  }

  private Summary summary(Table table, Changes changes, long freshRows, List<String> warnings) {
    Status status =
        destination.isTrial()
            ? Status.DRY_RUN
            : changes.days().isEmpty() ? Status.UNCHANGED : Status.WRITTEN;
    long inserted = changes.total(Day::inserted);
    long updated = changes.total(Day::updated);
    return new Summary(
        status,
        table.location().name(),
        table.store().format(),
        status == Status.WRITTEN ? table.nextVersion() : table.version(),
        tally.read(),
        tally.flagged(),
        tally.rejected(),
        tally.accepted(),
        tally.reasons(),
        inserted,
        updated,
        changes.total(Day::deleted),
        freshRows - inserted - updated,
        changes.rowsAfter(),
        warnings,
        table.shape().name(),
        tally.firstDay(),
        tally.lastDay(),
        tally.incomplete());
  }
}
