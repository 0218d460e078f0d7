package bikecount.load;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.lit;

import bikecount.load.Changes.Day;
import bikecount.load.Digests.Digest;
import bikecount.load.Summary.Status;
import bikecount.model.Tally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Brings a table in line with a source's accepted rows: compares first, then writes what changed.
 */
public final class Load {
  private final Target target;
  private final Policy policy;
  private final List<String> sources;
  private final List<String> warnings;

  public Load(Target target, Policy policy, List<String> sources, List<String> warnings) {
    this.target = target;
    this.policy = policy;
    this.sources = sources;
    this.warnings = new ArrayList<>(warnings);
  }

  /** Takes the accepted rows, each key once, and the tally of the source that they come from. */
  public Summary run(Dataset<Row> counts, Tally tally) throws IOException {
    Guards guards = new Guards(policy, tally);
    if (tally.accepted() == 0) {
      warnings.add("No row of the source was accepted.");
    }
    return target.exists() ? refresh(counts, guards) : create(counts, guards);
  }

  private Summary create(Dataset<Row> counts, Guards guards) throws IOException {
    long rows = guards.tally().accepted();
    if (guards.holdDeletes()) {
      warnings.add(guards.warning(Set.of(), 0));
    }
    Summary summary = summary(guards.tally(), rows, 0, 0, rows);
    if (summary.status() == Status.WRITTEN) {
      Digests digests = Digests.of(counts);
      target.write(
          digests, () -> target.store().create(counts, digests.byDay().keySet(), note(summary)));
    }
    return summary;
  }

  private Summary refresh(Dataset<Row> counts, Guards guards) throws IOException {
    Changes changes = changes(counts, guards);
    guards.requireFewDeletes(changes, sources);
    if (guards.holdDeletes()) {
      warnings.add(
          guards.warning(changes.daysWhere(day -> day.lacking() > 0), changes.total(Day::lacking)));
    }
    Summary summary =
        summary(
            guards.tally(),
            changes.total(Day::inserted),
            changes.total(Day::updated),
            changes.total(Day::deleted),
            changes.rowsAfter());
    if (summary.status() == Status.WRITTEN) {
      target.write(changes.digestsAfter(), () -> target.store().apply(changes, note(summary)));
    }
    return summary;
  }

  /** Reads back only the days whose digests differ, or all of them if the table has none. */
  private Changes changes(Dataset<Row> counts, Guards guards) throws IOException {
    Column covered = policy.mode().covers(guards.tally());
    Column deletes = lit(!guards.holdDeletes());
    Digests stored = target.digests();
    if (stored == null) {
      return new Changes(
          Map.of(), Changes.compare(target.store().rows(), counts, covered, deletes));
    }
    Digests fresh = Digests.of(counts);
    Set<String> days =
        fresh.differences(stored).stream()
            .filter(
                day -> fresh.byDay().containsKey(day) || policy.mode().covers(day, guards.tally()))
            .collect(toSet());
    Map<String, Digest> untouched = new HashMap<>(stored.byDay());
    untouched.keySet().removeAll(days);
    return new Changes(
        untouched,
        days.isEmpty()
            ? null
            : Changes.compare(
                target.store().rows(days), counts.filter(Days.among(days)), covered, deletes));
  }

  private Summary summary(Tally tally, long inserted, long updated, long deleted, long rows)
      throws IOException {
    Status status =
        !target.isLocked()
            ? Status.DRY_RUN
            : inserted + updated + deleted > 0 ? Status.WRITTEN : Status.UNCHANGED;
    Long version = status == Status.WRITTEN ? target.nextVersion() : target.version();
    return new Summary(
        status,
        target.name(),
        target.format(),
        version,
        tally,
        inserted,
        updated,
        deleted,
        rows,
        List.copyOf(warnings));
  }

  private String note(Summary summary) {
    return Version.note(sources, summary.json());
  }
}
