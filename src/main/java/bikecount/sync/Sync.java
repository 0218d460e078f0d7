package bikecount.sync;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.lit;

import bikecount.model.Mode;
import bikecount.model.Policy;
import bikecount.model.Shape;
import bikecount.model.Tally;
import bikecount.sync.Comparison.Day;
import bikecount.sync.Summary.Status;
import bikecount.table.Days;
import bikecount.table.Destination;
import bikecount.table.Digests.Digest;
import bikecount.table.Table;
import bikecount.table.Version.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Brings a table in line with a source's accepted rows: compares, then writes what changed. */
public record Sync(Destination destination, Policy policy, Tally tally, List<String> sources) {
  /** Takes the accepted rows, each key once, and what the source gave cause to warn of. */
  public Summary run(Dataset<Row> rows, List<String> sourceWarnings) throws IOException {
    Table table = destination.table();
    Guards guards = new Guards(policy, tally);
    Changes changes = table.exists() ? compare(table, rows, guards) : allNew(table, rows);
    guards.requireFewDeletes(changes, sources);
    List<String> warnings = new ArrayList<>(sourceWarnings);
    if (tally.accepted() == 0) {
      warnings.add("No row of the source was accepted.");
    }
    if (guards.holdDeletes()) {
      warnings.add(guards.warning(changes));
    }
    Summary summary = summary(table, changes, warnings);
    Origin origin = Origin.of(sources, summary);
    if (summary.status() == Status.WRITTEN) {
      destination.write(
          changes.digestsAfter(),
          table.exists()
              ? () -> table.store().apply(changes, origin)
              : () -> table.store().create(rows, changes.days(), origin));
    }
    return summary;
  }

  private static Changes allNew(Table table, Dataset<Row> rows) {
    return new Changes(
        Comparison.digests(table.shape(), rows).stream()
            .map(day -> new Day(0, day.rows(), 0, 0, 0, day))
            .toList(),
        null);
  }

  /** Reads back only the days whose digests differ, or all of them if the table has none. */
  private Changes compare(Table table, Dataset<Row> rows, Guards guards) throws IOException {
    Shape shape = table.shape();
    Column covered =
        policy.mode() == Mode.DATES
            ? Days.among(shape.date(), tally.days())
            : lit(policy.mode() == Mode.MIRROR);
    Column deletes = lit(!guards.holdDeletes());
    List<Digest> stored = table.digests();
    if (stored == null) {
      return Changes.of(
          List.of(), Comparison.of(shape, table.store().rows(), rows, covered, deletes));
    }
    Set<Digest> fresh = Set.copyOf(Comparison.digests(shape, rows));
    Set<Digest> same = stored.stream().filter(fresh::contains).collect(toSet());
    Set<String> days =
        Stream.concat(
                fresh.stream(),
                stored.stream().filter(day -> policy.mode().covers(day.day(), tally)))
            .filter(day -> !same.contains(day))
            .map(Digest::day)
            .collect(toSet());
    return Changes.of(
        stored.stream().filter(day -> !days.contains(day.day())).toList(),
        days.isEmpty()
            ? null
            : Comparison.of(
                shape,
                table.store().rows(days),
                rows.filter(Days.among(shape.date(), days)),
                covered,
                deletes));
  }

  private Summary summary(Table table, Changes changes, List<String> warnings) {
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
        tally.accepted() - inserted - updated,
        changes.rowsAfter(),
        warnings);
  }
}
