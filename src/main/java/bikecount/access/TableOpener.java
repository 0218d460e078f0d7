package bikecount.access;

import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Format;
import bikecount.model.Intent;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Transaction;
import bikecount.table.Versions;
import bikecount.table.delta.DeltaFolder;
import bikecount.table.parquet.ParquetSwap;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Opens the table at a location, and checks that it has a shape that the command can use.
 *
 * @param known every shape that the job writes
 * @param wanted those that the table may have. A new table gets the first.
 */
public record TableOpener(Location location, List<Shape> known, List<Shape> wanted) {
  public static TableOpener at(
      Platform platform, String path, List<Shape> known, List<Shape> wanted) {
    Location location =
        orRefuse(
            Text.withoutSecrets(path), () -> Location.of(platform, path, known.get(0).partition()));
    return new TableOpener(location, known, wanted);
  }

  public boolean isThere() {
    return open(
        () -> location.files().exists(location.table()) || new ParquetSwap(location).isUnderWay());
  }

  /** Whether a Delta table is there. */
  public boolean hasVersions() {
    return isThere() && open(() -> Stores.at(location, Format.ANY).state().version() != null);
  }

  /** Refuses a path that has no table. It writes only to finish a swap that was cut off. */
  public Table openToRead() {
    return open(() -> requireColumns(existing()));
  }

  /** The version of this number or, if that is null, the table as it is. */
  public Snapshot snapshotAt(@Nullable Integer version) throws IOException {
    return version == null ? openToRead().snapshot() : openWithHistory().at(version);
  }

  /** The versions of a table, whatever its columns have become. */
  public Versions openWithHistory() {
    return open(
        () -> {
          Store store = Stores.at(location, Format.ANY);
          if (!wanted.equals(known) || store.state().fingerprint().isEmpty()) {
            existing();
          }
          return store.versions();
        });
  }

  /** Begins to write rows to a table of one of these formats, which need not exist yet. */
  public Transaction beginWrite(List<Format> formats, Intent intent) {
    return begin(intent, () -> writable(formats));
  }

  /** Begins a vacuum, whatever the table's columns have become. */
  public Transaction beginVacuum(Intent intent) {
    openWithHistory();
    return begin(intent, () -> inspect(Format.ANY));
  }

  /** Begins a restore, whatever the table's columns have become. */
  public LockedTransaction beginRestore() {
    openWithHistory();
    return open(() -> LockedTransaction.begin(location, () -> inspect(Format.ANY)));
  }

  /** The shape that a version has, added columns aside. Refuses one that has none. */
  public Shape shapeOf(Snapshot snapshot) {
    return fittingShape(snapshot).orElseThrow(() -> otherColumns(snapshot, known.get(0), ""));
  }

  /** Refuses a version that is none of the job's tables. */
  public void requireKnownShape(Snapshot snapshot) {
    shapeOf(snapshot);
  }

  /** The one place that decides whether a run writes. */
  private Transaction begin(Intent intent, Opening<Table> table) {
    return switch (intent) {
      case WRITE -> open(() -> LockedTransaction.begin(location, table));
      case DRY_RUN -> new DryRun(open(table));
    };
  }

  private Optional<Shape> fittingShape(Snapshot snapshot) {
    return known.stream()
        .filter(shape -> shape.isPartOf(snapshot.schema()))
        .max(Comparator.comparingInt(shape -> shape.schema().size()));
  }

  private Table existing() throws IOException {
    if (new ParquetSwap(location).isUnderWay()) {
      beginWrite(Format.ANY, Intent.WRITE).close();
    }
    Table table = inspect(Format.ANY);
    if (!table.exists()) {
      throw location.refusal("there is no table.\nLoad one first, or name it with --target.");
    }
    return table;
  }

  private Table writable(List<Format> formats) throws IOException {
    if (new ParquetSwap(location).isUnderWay()) {
      throw location.refusal(
          "a run is, or was stopped, in the middle of a write.\n"
              + "Run show or a load, which finish it.");
    }
    Table table = requireColumns(inspect(formats));
    if (table.store().format() == Format.DELTA) {
      new DeltaFolder(location).requireNothingForeign();
    }
    return table;
  }

  private Table requireColumns(Table table) {
    if (!table.shape().is(table.snapshot().schema())) {
      throw otherColumns(
          table.snapshot(),
          table.shape(),
          table.version() == null
              ? ""
              : " To undo a change of columns, run history and restore an earlier version.");
    }
    return table;
  }

  private Refusal otherColumns(Snapshot found, Shape shape, String advice) {
    return location.refusal(
        "its columns are (%s), not (%s).\nName another table.%s"
            .formatted(
                String.join(", ", Shape.describe(found.schema())),
                String.join(", ", Shape.describe(shape.schema())),
                advice));
  }

  private Table inspect(List<Format> formats) throws IOException {
    Store store = Stores.at(location, formats);
    Store.State state = store.state();
    Optional<Manifest> manifest = Manifest.read(location);
    Shape expected = manifest.map(saved -> saved.shapeAmong(known)).orElse(wanted.get(0));
    Snapshot snapshot = store.snapshot(state, expected);
    Table table =
        new Table(
            fittingShape(snapshot).orElse(expected),
            store,
            state,
            snapshot,
            manifest.filter(saved -> saved.describes(state)).map(Manifest::days));
    if (wanted.contains(table.shape())) {
      return table;
    }
    if (table.exists() && !table.shape().kind().equals(wanted.get(0).kind())) {
      throw location.refusal(
          "it is a %s, where a %s is needed.\nName another table."
              .formatted(table.shape().kind(), wanted.get(0).kind()));
    }
    if (table.exists()) {
      throw location.refusal(
          "it has a row for each %s, not for each %s.\nLeave out --grain, or name another --target."
              .formatted(table.shape().name(), wanted.get(0).name()));
    }
    return new Table(
        wanted.get(0), store, state, store.snapshot(state, wanted.get(0)), Optional.empty());
  }

  interface Opening<T> {
    T open() throws IOException;
  }

  private <T> T open(Opening<T> opening) {
    return orRefuse(location.name(), opening);
  }

  private static <T> T orRefuse(String name, Opening<T> opening) {
    try {
      return opening.open();
    } catch (IOException | IllegalArgumentException e) {
      Storage.throwIfFull(e);
      throw Refusal.ofTarget(name, Storage.cause(e) + ".\nCheck the path and its permissions.")
          .because(e);
    }
  }
}
