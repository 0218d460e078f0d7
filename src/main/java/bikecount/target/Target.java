package bikecount.target;

import bikecount.io.Text;
import bikecount.model.Format;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.table.Destination;
import bikecount.table.Digests;
import bikecount.table.Digests.Digest;
import bikecount.table.Location;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.delta.DeltaFolder;
import bikecount.table.delta.DeltaStore;
import bikecount.table.parquet.ParquetStore;
import bikecount.table.parquet.ParquetSwap;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Opens the table at a location, and checks that it is one of this shape, or a place for one. */
public record Target(Location location, Shape shape) {
  public static Target at(SparkSession spark, String path, Shape shape) {
    return new Target(
        orRefuse(Text.withoutSecrets(path), () -> Location.of(spark, path, shape.partition())),
        shape);
  }

  /** Refuses a path that has no table. It writes only to finish a swap that was cut off. */
  public Table toRead() {
    return orRefuse(
        location.name(),
        () -> {
          if (new ParquetSwap(location).isUnderWay()) {
            toWrite(null).close();
          }
          Table table = inspect(null);
          if (!table.exists()) {
            throw location.refusal("there is no table.\nLoad one first, or name it with --target.");
          }
          return table;
        });
  }

  /** Makes the checks of a write, takes no lock and writes nothing. */
  public Destination toTry(@Nullable Format format) {
    return new Trial(orRefuse(location.name(), () -> inspectForChanges(format)));
  }

  /** Holds the table's lock until it is closed, and first clears up after a run that was killed. */
  public Destination toWrite(@Nullable Format format) {
    return orRefuse(
        location.name(), () -> LockedTable.open(location, () -> inspectForChanges(format)));
  }

  /** Locks a table that exists already. */
  public Destination toMaintain() {
    return toWrite(toRead().store().format());
  }

  private Table inspectForChanges(@Nullable Format asked) throws IOException {
    if (new ParquetSwap(location).isUnderWay()) {
      throw location.refusal(
          "a run is, or was stopped, in the middle of a write.\n"
              + "Run show or a load, which finish it.");
    }
    Table table = inspect(asked);
    if (table.store().format() == Format.DELTA) {
      new DeltaFolder(location).requireNothingForeign();
    }
    return table;
  }

  private Table inspect(@Nullable Format asked) throws IOException {
    Store store = store(asked);
    String fingerprint = store.fingerprint();
    List<Digest> digests = fingerprint.isEmpty() ? null : Digests.read(location, fingerprint);
    if (!fingerprint.isEmpty() && digests == null) {
      store.requireShape();
    }
    return new Table(location, shape, store, fingerprint, store.version(), digests);
  }

  private Store store(@Nullable Format asked) throws IOException {
    FileSystem files = location.files();
    if (files.exists(location.table()) && files.getFileStatus(location.table()).isFile()) {
      throw location.refusal(
          "it is a file, and a table is a folder.\nName a new or empty folder with --target.");
    }
    Store parquet = new ParquetStore(location, shape);
    Format found =
        new DeltaFolder(location).exists()
            ? Format.DELTA
            : parquet.fingerprint().isEmpty() ? asked : Format.PARQUET;
    if (found != null && asked != null && found != asked) {
      throw location.refusal(
          "it is a %s table, not %s.\nLeave out --format, or name another --target."
              .formatted(found.title(), asked.title()));
    }
    if (found == Format.PARQUET) {
      return parquet;
    }
    if (Target.class.getResource("/io/delta/tables/DeltaTable.class") == null) {
      throw location.refusal(
          """
          Delta Lake is not on Spark's class path.
          Add --jars jars/delta-spark_2.12-3.3.3.jar,jars/delta-storage-3.3.3.jar or \
          --packages io.delta:delta-spark_2.12:3.3.3 to spark-submit, or use --format parquet.\
          """);
    }
    return new DeltaStore(location, shape);
  }

  interface Opening<T> {
    T open() throws IOException;
  }

  private static <T> T orRefuse(String name, Opening<T> opening) {
    try {
      return opening.open();
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.ofTarget(name, e + ".\nCheck the path, its permissions and the free space.")
          .because(e);
    }
  }

  private record Trial(Table table) implements Destination {
    @Override
    public boolean isTrial() {
      return true;
    }

    @Override
    public void write(List<Digest> after, Write write) {}

    @Override
    public void close() {}
  }
}
