package bikecount.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import bikecount.model.Refusal;
import bikecount.model.Text;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The table that a command works on, checked to be a bike count table or a place for one. */
public final class Target implements AutoCloseable {
  /** A change to the table. */
  interface Write {
    void run() throws IOException;
  }

  private final Place place;
  private final @Nullable TableLock lock;
  private final Format format;
  private final Store store;
  private final String stamp;
  private final @Nullable Long version;
  private final @Nullable Digests digests;
  private CompletableFuture<?> preparing = CompletableFuture.completedFuture(null);
  private boolean writeFailed;

  private Target(Place place, @Nullable TableLock lock, @Nullable Format asked) throws IOException {
    this.place = place;
    this.lock = lock;
    if (lock != null) {
      Leftovers.clear(place);
    } else if (new ParquetSwap(place).isUnderWay()) {
      throw place.refusal(
          "a run is, or was stopped, in the middle of a write.\n"
              + "Run show or a load, which finish it.");
    }
    if (place.files().exists(place.table())
        && place.files().getFileStatus(place.table()).isFile()) {
      throw place.refusal(
          "it is a file, and a table is a folder.\nName a new or empty folder with --target.");
    }
    Format found =
        new DeltaFolder(place).exists()
            ? Format.DELTA
            : new ParquetStore(place).stamp().isEmpty() ? null : Format.PARQUET;
    if (found != null && asked != null && found != asked) {
      throw place.refusal(
          "it is a %s table, not %s.\nLeave out --format, or name another --target."
              .formatted(found.title(), asked.title()));
    }
    format = requireNonNullElse(found, requireNonNullElse(asked, Format.DELTA));
    store = format == Format.DELTA ? deltaStore(place) : new ParquetStore(place);
    stamp = store.stamp();
    version = store.version();
    digests = stamp.isEmpty() ? null : Digests.read(place, stamp);
    // Digests that still hold show that the job itself wrote the table last.
    if (!stamp.isEmpty() && digests == null) {
      store.requireShape();
    }
  }

  /** Holds the table's lock until it is closed, and first clears up after a run that was killed. */
  public static Target forWriting(SparkSession spark, String path, @Nullable Format format) {
    return open(
        spark,
        path,
        place -> {
          TableLock lock = TableLock.take(place);
          try {
            return new Target(place, lock, format).forChanges();
          } catch (Exception e) {
            lock.close();
            throw e;
          }
        });
  }

  /** Makes the same checks, takes no lock and writes nothing. */
  public static Target forDryRun(SparkSession spark, String path, @Nullable Format format) {
    return open(spark, path, place -> new Target(place, null, format).forChanges());
  }

  /** Refuses a path that has no table. It writes only to finish a swap that was cut off. */
  public static Target forReading(SparkSession spark, String path) {
    return open(
        spark,
        path,
        place -> {
          if (new ParquetSwap(place).isUnderWay()) {
            forWriting(spark, path, null).close();
          }
          Target target = new Target(place, null, null);
          if (!target.exists()) {
            throw place.refusal("there is no table.\nLoad one first, or name it with --target.");
          }
          return target;
        });
  }

  /** Locks a table that exists already. */
  public static Target forUpkeep(SparkSession spark, String path) throws IOException {
    forReading(spark, path).close();
    return forWriting(spark, path, null);
  }

  /** Refuses a table that holds one of these files, which have this role, or would overwrite it. */
  public static void requireApart(SparkSession spark, String path, Set<Path> files, String role) {
    open(spark, path, place -> place.requireApartFrom(files, role));
  }

  /** Gets ready for a load in the background: reading one file leaves a core free. */
  public Target prepare() {
    if (exists()) {
      // A real fault shows again when the run itself reads the table.
      preparing =
          CompletableFuture.runAsync(store::prepare, task -> new Thread(task).start())
              .exceptionally(failure -> null);
    }
    return this;
  }

  public String name() {
    return place.name();
  }

  public Format format() {
    return format;
  }

  /** The version at the time of opening. Null for Parquet, and while there is no table. */
  public @Nullable Long version() {
    return version;
  }

  public Dataset<Row> rows() throws IOException {
    return store.rows();
  }

  /** A file beside the table, such as its rejects file. */
  public Path withSuffix(String suffix) {
    return place.withSuffix(suffix);
  }

  /** A folder for files in the making, which goes when the target is closed. */
  public Path drafts() {
    return place.drafts();
  }

  boolean exists() {
    return !stamp.isEmpty();
  }

  boolean isLocked() {
    return lock != null;
  }

  Place place() {
    return place;
  }

  Store store() {
    return store;
  }

  @Nullable Digests digests() {
    return digests;
  }

  @Nullable Long nextVersion() {
    return format == Format.DELTA ? (Long) (requireNonNullElse(version, -1L) + 1) : null;
  }

  /** Writes unless someone else has since, and keeps the digests of the result. */
  void write(Digests after, Write write) throws IOException {
    if (!requireNonNull(lock).isHeld() || !store.stamp().equals(stamp)) {
      throw Refusal.busy(name());
    }
    writeFailed = true;
    write.run();
    writeFailed = false;
    if (Objects.equals(store.version(), nextVersion())) {
      after.save(place, store.stamp());
    }
  }

  @Override
  public void close() throws IOException {
    try (TableLock held = lock) {
      preparing.join();
      // The tasks of a failed write go on for a moment. If they may still, the next run clears up.
      if (held != null
          && held.isHeld()
          && (!writeFailed || Leftovers.tasksHaveEnded(place.spark()))) {
        Leftovers.clear(place);
      }
    }
  }

  private Target forChanges() throws IOException {
    if (format == Format.DELTA) {
      new DeltaFolder(place).requireNothingForeign();
    }
    return this;
  }

  private static Store deltaStore(Place place) {
    if (Target.class.getResource("/io/delta/tables/DeltaTable.class") == null) {
      throw place.refusal(
          """
          Delta Lake is not on Spark's class path.
          Add --jars jars/delta-spark_2.12-3.3.3.jar,jars/delta-storage-3.3.3.jar or \
          --packages io.delta:delta-spark_2.12:3.3.3 to spark-submit, or use --format parquet.\
          """);
    }
    return new DeltaStore(place);
  }

  private interface Opening<T> {
    T at(Place place) throws IOException;
  }

  private static <T> T open(SparkSession spark, String path, Opening<T> opening) {
    try {
      return opening.at(Place.of(spark, path));
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.ofTarget(
              Text.withoutSecrets(path),
              e + ".\nCheck the path, its permissions and the free space.")
          .because(e);
    }
  }
}
