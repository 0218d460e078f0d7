package bikecount.target;

import static java.util.Objects.requireNonNullElse;

import bikecount.io.Platform;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Format;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.table.Destination;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Versions;
import bikecount.table.delta.DeltaFolder;
import bikecount.table.parquet.ParquetSwap;
import java.io.Closeable;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Opens the table at a location, and checks that it is one of these shapes, or a place for one.
 *
 * @param asked the shape that it must have. Without one, a new table gets the first.
 */
public record Target(Location location, List<Shape> shapes, @Nullable Shape asked) {
  public static Target at(
      Platform platform, String path, List<Shape> shapes, @Nullable Shape asked) {
    return new Target(
        orRefuse(
            Text.withoutSecrets(path),
            () -> Location.of(platform, path, shapes.get(0).partition())),
        shapes,
        asked);
  }

  public boolean isThere() {
    return open(
        () -> location.files().exists(location.table()) || new ParquetSwap(location).isUnderWay());
  }

  /** Refuses a path that has no table. It writes only to finish a swap that was cut off. */
  public Table toRead() {
    return open(() -> requireShape(existing()));
  }

  /** The versions of a table, whatever its columns have become. */
  public Versions toLookBack() {
    return open(
        () -> {
          Store store = Stores.at(location, null);
          if (asked != null || store.state().fingerprint().isEmpty()) {
            existing();
          }
          return store.versions();
        });
  }

  /** Makes the checks of a write, takes no lock and writes nothing. */
  public Destination toTry(@Nullable Format format) {
    return new Trial(open(() -> inspectForLoad(format)));
  }

  /** Holds the table's lock until it is closed, and first clears up after a run that was killed. */
  public Destination toWrite(@Nullable Format format) {
    return open(() -> LockedTable.open(location, () -> inspectForLoad(format)));
  }

  /** Locks a table that has versions, whatever its columns have become. */
  public Destination toMaintain() {
    toLookBack();
    return open(() -> LockedTable.open(location, () -> inspect(null)));
  }

  /** The checks of {@link #toMaintain}, with no lock. */
  public Destination toTryUpkeep() {
    toLookBack();
    return new Trial(open(() -> inspect(null)));
  }

  /** The shape that a version has, added columns aside. Refuses one that has none. */
  public Shape shapeOf(Snapshot snapshot) {
    return fitting(snapshot).orElseThrow(() -> otherColumns(snapshot, shapes.get(0), ""));
  }

  private Optional<Shape> fitting(Snapshot snapshot) {
    return shapes.stream()
        .filter(shape -> shape.isPartOf(snapshot.schema()))
        .max(Comparator.comparingInt(shape -> shape.schema().size()));
  }

  private Table existing() throws IOException {
    if (new ParquetSwap(location).isUnderWay()) {
      toWrite(null).close();
    }
    Table table = inspect(null);
    if (!table.exists()) {
      throw location.refusal("there is no table.\nLoad one first, or name it with --target.");
    }
    return table;
  }

  private Table inspectForLoad(@Nullable Format format) throws IOException {
    if (new ParquetSwap(location).isUnderWay()) {
      throw location.refusal(
          "a run is, or was stopped, in the middle of a write.\n"
              + "Run show or a load, which finish it.");
    }
    Table table = requireShape(inspect(format));
    if (table.store().format() == Format.DELTA) {
      new DeltaFolder(location).requireNothingForeign();
    }
    return table;
  }

  private Table requireShape(Table table) {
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
        "its columns are (%s), not (%s).\nName another table with --target.%s"
            .formatted(
                String.join(", ", Shape.describe(found.schema())),
                String.join(", ", Shape.describe(shape.schema())),
                advice));
  }

  private Table inspect(@Nullable Format format) throws IOException {
    Store store = Stores.at(location, format);
    Store.State state = store.state();
    Manifest saved = Manifest.read(location);
    Shape likely =
        saved == null
            ? requireNonNullElse(asked, shapes.get(0))
            : shapes.stream()
                .filter(shape -> shape.name().equals(saved.shape()))
                .findFirst()
                .orElse(shapes.get(0));
    Snapshot snapshot = store.snapshot(state, saved, likely);
    Table table =
        new Table(
            fitting(snapshot).orElse(likely),
            store,
            state,
            snapshot,
            saved != null && saved.fingerprint().equals(state.fingerprint()) ? saved : null);
    if (asked == null || asked.equals(table.shape())) {
      return table;
    }
    if (table.exists()) {
      throw location.refusal(
          "it has a row for each %s, not for each %s.\nLeave out --grain, or name another --target."
              .formatted(table.shape().name(), asked.name()));
    }
    return new Table(asked, store, state, store.snapshot(state, null, asked), null);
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
      throw Refusal.ofTarget(
              name, Storage.cause(e) + ".\nCheck the path, its permissions and the free space.")
          .because(e);
    }
  }

  private record Trial(Table table) implements Destination {
    @Override
    public boolean isTrial() {
      return true;
    }

    @Override
    public Closeable prepare() {
      return () -> {};
    }

    @Override
    public void write(Write write, Result result) {}

    @Override
    public void close() {}
  }
}
