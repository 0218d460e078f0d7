package bikecount.sync;

import static org.apache.spark.sql.functions.lit;

import bikecount.sync.Comparison.Day;
import bikecount.table.Destination;
import bikecount.table.Table;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import java.io.IOException;
import java.util.List;

/** What it took to make an earlier version's rows current. */
public record Restore(long restored, long inserted, long updated, long deleted, long rows) {
  public static Restore run(Destination destination, long version) throws IOException {
    Table table = destination.table();
    Versions versions = table.store().versions();
    Changes changes =
        Changes.of(
            List.of(),
            Comparison.of(
                table.shape(),
                table.store().rows(),
                versions.rowsAt(version),
                lit(true),
                lit(true)));
    Restore done =
        new Restore(
            version,
            changes.total(Day::inserted),
            changes.total(Day::updated),
            changes.total(Day::deleted),
            changes.rowsAfter());
    destination.write(
        changes.digestsAfter(),
        () -> versions.restore(version, Origin.of(List.of("version " + version), done)));
    return done;
  }
}
